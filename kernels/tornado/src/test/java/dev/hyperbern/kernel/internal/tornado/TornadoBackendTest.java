package dev.hyperbern.kernel.internal.tornado;

import dev.hyperbern.kernel.internal.device.DeviceContract;
import dev.hyperbern.kernel.internal.device.DeviceProvider;

class TornadoBackendTest extends DeviceContract {
    @Override
    protected DeviceProvider provider() {
        return new TornadoProvider();
    }
}
