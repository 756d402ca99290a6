package dev.hyperbern.kernel.internal.opencl;

import dev.hyperbern.kernel.internal.device.Kernel;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Completes a {@link Kernel} to OpenCL C. Its arguments are the inputs, the output, the first group, the parameters. */
final class OpenClSource {
    private static final String PRELUDE = """
            #pragma OPENCL EXTENSION cl_khr_fp64 : enable
            #define GET(array, index) array[index]
            #define SET(index, value) out[index] = (value)
            #define synchronize(place) barrier(CLK_LOCAL_MEM_FENCE); x = place(0); y = place(1)
            #define shift(value, bits) ((int) ((uint) (value) >> (bits)))

            int plus(uint a, uint b, uint prime) {
                return min(a + b, a + b - prime);
            }

            int times(uint value, uint factor, uint quotient, uint prime) {
                const uint product = value * factor - mul_hi(value, quotient) * prime;
                return min(product, product - prime);
            }

            """;

    /**
     * After each barrier a thread asks for its place anew, from a function of that barrier's own so that the calls are
     * not merged. A compiler that turns threads into SIMD lanes saves whatever crosses a barrier in memory. It would
     * then no longer know that neighbouring threads have neighbouring addresses.
     */
    private static final String PLACE = """
            __attribute__((noinline)) int %s(int axis) {
                return axis == 0 ? get_local_id(0) : get_local_id(1);
            }
            """;

    private static final Pattern BARRIER = Pattern.compile("synchronize\\(\\)");

    private OpenClSource() {}

    /** If {@code fewNumbers}, they fit constant memory. */
    static String of(Kernel kernel, boolean fewNumbers) {
        StringJoiner arguments = new StringJoiner(", ");
        for (Kernel.Operand input : kernel.inputs()) {
            arguments.add((fewNumbers && input.isBroadcast() ? "__constant " : "__global const ")
                    + input.entry().keyword() + " *restrict " + input.name());
        }
        arguments
                .add("__global " + kernel.output().keyword() + " *restrict out")
                .add("int firstGroup");
        kernel.parameters().forEach(parameter -> arguments.add("int " + parameter));
        StringBuilder places = new StringBuilder();
        String body = BARRIER.matcher(kernel.body()).replaceAll(barrier -> {
            String place = "place" + barrier.start();
            places.append(PLACE.formatted(place));
            return "synchronize(" + place + ")";
        });
        // With the size stated, the compiler must leave enough registers for the whole group.
        return PRELUDE + places
                + "__kernel __attribute__((reqd_work_group_size(" + kernel.width() + ", " + kernel.height() + ", 1)))\n"
                + "void " + kernel.name() + "(" + arguments + ") {\n"
                + "    __local " + kernel.output().keyword() + " tile[" + kernel.tileSize() + "];\n"
                + "    int x = get_local_id(0), y = get_local_id(1), group = firstGroup + get_group_id(0);\n"
                + body.replaceAll("(\\w+)\\.get\\(", "GET($1, ").replace("out.set(", "SET(")
                + "}\n";
    }
}
