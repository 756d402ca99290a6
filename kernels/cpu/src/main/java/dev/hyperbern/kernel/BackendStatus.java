package dev.hyperbern.kernel;

/**
 * Whether a back end can run here, on one of its devices.
 *
 * @param backend the name that it is chosen by
 * @param available whether it can run
 * @param index the number that chooses this device among the back end's
 * @param device the hardware, or empty if there is none
 * @param gpu whether the hardware is a GPU; an OpenCL device such as PoCL is a CPU
 * @param reason why it cannot run and what would cure that; empty if there is nothing to say
 */
public record BackendStatus(String backend, boolean available, int index, String device, boolean gpu, String reason) {}
