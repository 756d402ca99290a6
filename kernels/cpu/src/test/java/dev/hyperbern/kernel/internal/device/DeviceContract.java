package dev.hyperbern.kernel.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.BackendContract;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The contract on a device, with batches so small that there are many, and ragged. */
public abstract class DeviceContract extends BackendContract {
    private static final Map<Class<?>, Device> OPENED = new HashMap<>();

    private DeviceBackend backend;

    protected abstract DeviceProvider provider();

    protected final Device device() {
        return OPENED.computeIfAbsent(getClass(), type -> provider().open(0));
    }

    @Override
    protected final Backend backend() {
        return backend;
    }

    /** Without a device the tests skip, unless the property hyperbern.requireDevices is set, as it is in CI. */
    @BeforeEach
    final void open() {
        try {
            backend = new DeviceBackend(provider().name(), device(), 1500);
        } catch (BackendException e) {
            assumeTrue(Boolean.getBoolean("hyperbern.requireDevices"), e.getMessage());
            throw e;
        }
    }

    /** Only the device's profiler can report kernel time, so a silent fallback to Java would fail here. */
    @AfterEach
    final void ranOnTheDevice() {
        if (backend != null) {
            assertThat(backend.times().kernel()).isPositive();
        }
    }

    @Test
    void cutsLargeWorkIntoBatches() {
        check("9 9 9 9", THREE, new SplittableRandom(1));
        assertThat(backend.times().runs()).isGreaterThan(16);
        System.out.println(backend.name() + " kernels ran on " + backend.device());
    }

    @Test
    void keepsWorkThatFitsOnTheDevice() {
        backend = new DeviceBackend(provider().name(), device(), 1 << 20);
        check("9 9 9 9 30", THREE, new SplittableRandom(1));
        assertThat(backend.times().runs()).isEqualTo(2);
    }

    @Test
    void aThousandCallsLeakNoMemory() {
        SplittableRandom random = new SplittableRandom(2);
        check("5 5 5", THREE, random);
        long held = device().bytesHeld();
        for (int call = 0; call < 1000; call += 2) {
            check("5 5 5", THREE, random);
        }
        assertThat(device().bytesHeld()).isPositive().isEqualTo(held);
    }
}
