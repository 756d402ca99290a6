package dev.hyperbern.kernel.internal.device;

import java.lang.reflect.Array;
import java.util.List;

/**
 * Launches that pass data back and forth between two device buffers of at least {@code capacity} entries, starting
 * from the first. The constants are a {@code double[]} or an {@code int[]}, as are the buffers.
 */
public record Program(
        List<Launch> launches, Object constants, int inputSize, int outputSize, int capacity, int groupSize) {
    /** One kernel on a number of work-groups. */
    public record Launch(Kernel kernel, int groups, int[] parameters) {
        static Launch of(Kernel kernel, int groups, int... parameters) {
            return new Launch(kernel, groups, parameters);
        }
    }

    public int entryBytes() {
        return constants instanceof int[] ? Integer.BYTES : Double.BYTES;
    }

    public int constantCount() {
        return Array.getLength(constants);
    }

    /** Every kernel wants a power of two. */
    static int groupSize(DeviceInfo device) {
        return Integer.highestOneBit(Math.min(Kernel.LARGEST_GROUP, device.largestGroup()));
    }
}
