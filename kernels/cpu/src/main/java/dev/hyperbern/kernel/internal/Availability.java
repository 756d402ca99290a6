package dev.hyperbern.kernel.internal;

import dev.hyperbern.kernel.BackendStatus;

/** What a {@link BackendStatus} holds. */
public record Availability(String backend, boolean available, int index, String device, boolean gpu, String reason)
        implements BackendStatus {}
