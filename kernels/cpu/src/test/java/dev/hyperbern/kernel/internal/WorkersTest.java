package dev.hyperbern.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class WorkersTest {
    private final Workers workers = new Workers(4, Monitor.NONE);

    @Test
    void finishesEveryUnitOnceBeforeReturning() {
        for (int units = 0; units < 500; units++) {
            AtomicLong sum = new AtomicLong();
            workers.forEach(units, unit -> sum.addAndGet(unit + 1));
            assertThat(sum).hasValue(LongStream.rangeClosed(1, units).sum());
        }
    }

    @Test
    void aHelpersErrorReachesTheCaller() {
        Thread caller = Thread.currentThread();
        CountDownLatch helped = new CountDownLatch(1);
        Error error = new OutOfMemoryError("in a helper");
        assertThatThrownBy(() -> workers.forEach(2, unit -> {
                    if (!Thread.currentThread().equals(caller)) {
                        helped.countDown();
                        throw error;
                    }
                    while (helped.getCount() > 0) {
                        Thread.onSpinWait();
                    }
                }))
                .isSameAs(error);
    }
}
