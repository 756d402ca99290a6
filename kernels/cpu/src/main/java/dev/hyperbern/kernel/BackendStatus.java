package dev.hyperbern.kernel;

/** Whether a back end can run here, on one of its devices. */
public interface BackendStatus {
    /** The name that it is chosen by. */
    String backend();

    /** Whether it can run. */
    boolean available();

    /** The number that chooses this device among the back end's. */
    int index();

    /** The hardware, or empty if there is none. */
    String device();

    /** Whether the hardware is a GPU; an OpenCL device such as PoCL is a CPU. */
    boolean gpu();

    /** Why it cannot run and what would cure that; empty if there is nothing to say. */
    String reason();
}
