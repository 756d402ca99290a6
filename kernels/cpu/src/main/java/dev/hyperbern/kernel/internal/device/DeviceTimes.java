package dev.hyperbern.kernel.internal.device;

/** Where a device's time went, in nanoseconds. */
public record DeviceTimes(long compile, long transfer, long kernel, long runs) {
    public static final DeviceTimes NONE = new DeviceTimes(0, 0, 0, 0);

    public DeviceTimes plus(DeviceTimes other) {
        return new DeviceTimes(
                compile + other.compile, transfer + other.transfer, kernel + other.kernel, runs + other.runs);
    }

    public DeviceTimes minus(DeviceTimes other) {
        return new DeviceTimes(
                compile - other.compile, transfer - other.transfer, kernel - other.kernel, runs - other.runs);
    }
}
