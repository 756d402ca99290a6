package dev.hyperbern.kernel.internal.device;

import java.util.List;

/**
 * A kernel, written in what OpenCL C and Java have in common, so that one text serves every device module. The module
 * supplies the heading, and these names:
 *
 * <ul>
 *   <li>{@code a.get(i)} for each input {@code a}, and {@code out.get(i)} and {@code out.set(i, value)} for the output;
 *   <li>an {@code int} for each parameter;
 *   <li>{@code x} and {@code y}, the thread's place in its work-group, and {@code group}, that group's number;
 *   <li>{@code tile}, an array in local memory with the output's type, and {@code synchronize()}, the group's barrier;
 *   <li>{@code min} and {@code max} of ints, and {@code fabs};
 *   <li>{@code shift(value, bits)}, to the right, of an int that is not negative. The body has no other right shift;
 *   <li>{@code plus(a, b, prime)} and {@code times(value, factor, quotient, prime)}, Shoup's product, of residues.
 * </ul>
 *
 * @param width the threads of a work-group along x, which neighbour each other in memory
 * @param height those along y
 */
public record Kernel(
        String name,
        List<Operand> inputs,
        Entry output,
        List<String> parameters,
        int width,
        int height,
        int tileSize,
        String body) {
    /**
     * A buffer that a kernel only reads.
     *
     * @param isBroadcast whether all threads read the same entry at a time, as suits a GPU's constant memory
     */
    public record Operand(String name, Entry entry, boolean isBroadcast) {
        static final Operand BROADCAST_NUMBERS = new Operand("numbers", Entry.DOUBLE, true);
        static final Operand NUMBERS = new Operand("numbers", Entry.DOUBLE);
        static final Operand INTEGERS = new Operand("integers", Entry.INT);
        static final Operand IN = new Operand("in", Entry.DOUBLE);

        public Operand(String name, Entry entry) {
            this(name, entry, false);
        }
    }

    int threads() {
        return width * height;
    }
}
