package dev.hyperbern.kernel.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Monitor;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class VectorProductTest {
    /** Small integers make every sum exact. The orders have every remainder by a band, a panel and a strip. */
    @Test
    void bothBackEndsGiveTheUpperTriangleAndItsImage() {
        SplittableRandom random = new SplittableRandom(1);
        for (int order = 1; order <= 137; order += order < 72 ? 1 : 13) {
            double[] a =
                    random.ints((long) order * order, -9, 10).asDoubleStream().toArray();
            double[] b =
                    random.ints((long) order * order, -9, 10).asDoubleStream().toArray();
            double[] expected = new double[a.length];
            for (int entry = 0; entry < expected.length; entry++) {
                int row = Math.min(entry / order, entry % order);
                int column = Math.max(entry / order, entry % order);
                for (int k = 0; k < order; k++) {
                    expected[entry] += a[k * order + row] * b[k * order + column];
                }
            }
            for (CpuBackend backend : List.of(ScalarBackend.INSTANCE, VectorSupport.backend())) {
                double[] out = new double[a.length];
                Arrays.fill(out, Double.NaN);
                backend.symmetricProduct(order, a, b, out, new Workers(2, Monitor.NONE));
                // Adding zero makes a negative zero positive.
                assertThat(Arrays.stream(out).map(entry -> entry + 0.0).toArray())
                        .as("order %d", order)
                        .isEqualTo(expected);
            }
        }
    }
}
