package dev.hyperbern.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.kernel.internal.vector.VectorSupport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(booleans = {true, false})
class SkippingTest {
    private static final List<Matrix> SUMS = Collections.nCopies(5, Matrix.of(2, 2, new double[] {1, 0, 1, 2}));

    private final CpuBackend backend;

    SkippingTest(boolean vector) {
        backend = vector ? VectorSupport.backend() : ScalarBackend.TILED;
    }

    /** Rows that differ in size, as Bernstein's do, so that some blocks are skipped and others are not. */
    private static Matrix bernsteinLike(int rows, int columns, SplittableRandom random) {
        double[] entries = new double[rows * columns];
        double[] scales = random.doubles(rows, 0, 1.2).toArray();
        Arrays.setAll(entries, k -> k % columns == 0 ? 1 : scales[k / columns] * random.nextDouble(-1, 1));
        return Matrix.of(rows, columns, entries);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"9 9 9 9 9", "3 3 3 3 3 3 3 3 3 3", "40 30 33", "2 7 3 12 5 9 4", "20 2 2 2 2 2 2 2 2 2 2 2"})
    void findsTheSameExtremesAtTheSamePlaces(String shape) {
        SplittableRandom random = new SplittableRandom(6);
        for (int extraRows = 0; extraRows < 2; extraRows++) {
            List<Matrix> maps = new ArrayList<>();
            for (String axis : shape.split(" ")) {
                int length = Integer.parseInt(axis);
                maps.add(bernsteinLike(length + (maps.size() % 3 == 2 ? extraRows : 0), length, random));
            }
            double[] in = random.doubles(Shapes.inputSize(maps), -1, 1).toArray();
            assertThat(backend.skipping().plan(maps).extremes(in, new Workers(3, Monitor.NONE)))
                    .isEqualTo(backend.plan(maps).extremes(in, Workers.SERIAL));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void envelopeIsTightWhereItsEndIsReached(int sign) {
        double[] block = new double[32];
        Arrays.fill(block, sign);
        // The last result is sign * 3^5, and the first is sign.
        double end = sign * 243.0;
        double beyond = end * (1 + 1e-8);
        Envelope envelope = new Envelope(SUMS, backend.lanes());
        assertThat(envelope.staysWithin(block, 0, 32, Math.min(end, -1000 * sign), Math.max(end, -1000 * sign)))
                .isFalse();
        assertThat(envelope.staysWithin(block, 0, 32, -Math.abs(beyond), Math.abs(beyond)))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 31})
    void neverSkipsANaNOrAnInfinity(int position) {
        for (double odd : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            double[] block = new double[32];
            block[position] = odd;
            assertThat(new Envelope(SUMS, backend.lanes())
                            .staysWithin(block, 0, 32, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
                    .isFalse();
        }
    }
}
