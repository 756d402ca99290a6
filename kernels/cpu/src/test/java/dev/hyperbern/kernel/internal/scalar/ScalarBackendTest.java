package dev.hyperbern.kernel.internal.scalar;

import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.BackendContract;

class ScalarBackendTest extends BackendContract {
    @Override
    protected Backend backend() {
        return ScalarBackend.INSTANCE;
    }
}
