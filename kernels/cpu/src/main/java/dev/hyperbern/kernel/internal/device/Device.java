package dev.hyperbern.kernel.internal.device;

import dev.hyperbern.kernel.BackendException;

/** Runs programs, keeping compiled kernels and buffers between them. Its caller uses it from one thread at a time. */
public interface Device {
    DeviceInfo info();

    /**
     * Uploads the input, runs the launches, and downloads the output.
     *
     * @param in an array of the same type as the program's constants
     * @param out likewise
     * @return the times that this run took, by the device's own profiler
     * @throws BackendException if the driver fails
     */
    DeviceTimes run(Program program, Object in, int inAt, Object out, int outAt);

    /** The device memory now held, in bytes. */
    long bytesHeld();
}
