package dev.hyperbern.kernel.internal.device;

import dev.hyperbern.kernel.BackendException;
import java.util.List;
import java.util.ServiceLoader;

/** A device module's entry point, found with {@link ServiceLoader}. Failures are {@link BackendException}s. */
public interface DeviceProvider {
    /** The back end's name. */
    String name();

    /** At least one device. */
    List<DeviceInfo> devices();

    Device open(int index);
}
