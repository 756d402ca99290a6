package dev.hyperbern.kernel.internal;

/** A back end on the CPU, which can also take work too small or irregular to send to a device. */
public interface CpuBackend extends Backend {
    Lanes lanes();
}
