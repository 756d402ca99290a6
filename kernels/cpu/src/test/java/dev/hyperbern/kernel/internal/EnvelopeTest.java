package dev.hyperbern.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule that skips blocks, against the exact radius that docs/proofs/bounds.md gives it. */
class EnvelopeTest {
    private static final Lanes LANES = ScalarBackend.INSTANCE.lanes();
    private static final double FAR = 1e300;

    /** The sum, over all entries but the first, of the entry's size times its largest weight. */
    private static BigDecimal radius(double[] block, List<Matrix> maps) {
        BigDecimal radius = BigDecimal.ZERO;
        for (int flat = 1; flat < block.length; flat++) {
            BigDecimal term = new BigDecimal(Math.abs(block[flat]));
            int rest = flat;
            for (Matrix map : maps.reversed()) {
                int column = rest % map.columns();
                term = term.multiply(
                        new BigDecimal(Math.max(Math.abs(map.get(0, column)), Math.abs(map.get(1, column)))));
                rest /= map.columns();
            }
            radius = radius.add(term);
        }
        return radius;
    }

    /** Ends that leave no room for the passes' rounding are refused, and ends a little further out are accepted. */
    private static void assertTight(Envelope envelope, double[] block, List<Matrix> maps) {
        double[] data = new double[block.length + 6];
        Arrays.fill(data, FAR);
        System.arraycopy(block, 0, data, 3, block.length);
        double radius = radius(block, maps).doubleValue();
        for (double margin : new double[] {-1e-3, 0, 1e-10, 1e-8}) {
            double reach = radius + margin * (radius + Math.abs(block[0]));
            assertThat(envelope.staysWithin(data, 3, block.length, block[0] - reach, FAR))
                    .isEqualTo(envelope.staysWithin(data, 3, block.length, -FAR, block[0] + reach))
                    .as("a margin of %s", margin)
                    .isEqualTo(margin == 1e-8);
        }
    }

    private static Matrix weights(double second) {
        return Matrix.of(2, 2, new double[] {1, 0, 1, second});
    }

    /** The larger shapes have several runs. A block of the later axes alone uses the same envelope. */
    @ParameterizedTest
    @ValueSource(strings = {"2", "4 3", "3 2 15 14", "5 200"})
    void acceptsJustTheEndsBeyondTheExactRadius(String shape) {
        SplittableRandom random = new SplittableRandom(5);
        List<Matrix> maps = new ArrayList<>();
        for (String axis : shape.split(" ")) {
            int columns = Integer.parseInt(axis);
            double[] entries = random.doubles(2 * columns, -2, 2).toArray();
            entries[0] = 1;
            entries[columns] = 1;
            maps.add(Matrix.of(2, columns, entries));
        }
        Envelope envelope = new Envelope(maps, LANES);
        for (int first = 0; first < maps.size(); first++) {
            List<Matrix> later = maps.subList(first, maps.size());
            double[] block = random.doubles(Shapes.inputSize(later), -1, 1).toArray();
            for (double centre : new double[] {0, 0.5, -1e6}) {
                block[0] = centre;
                assertTight(envelope, block, later);
            }
        }
    }

    @Test
    void weightsThatUnderflowStillCount() {
        Envelope envelope = new Envelope(List.of(weights(1e-170), weights(1e-170)), LANES);
        double[] block = {0, 0, 0, 1e300};
        assertThat(envelope.staysWithin(block, 0, 4, -0.9e-40, 0.9e-40)).isFalse();
        assertThat(envelope.staysWithin(block, 0, 4, -1e-7, 1e-7)).isTrue();
    }

    /** The product within the second run underflows, and the run's own weight makes 1e-40 of it. */
    @Test
    void productsThatUnderflowStillCount() {
        double[] entries = new double[200];
        entries[0] = 1;
        entries[1] = 1e-170;
        Envelope envelope = new Envelope(List.of(weights(1e300), Matrix.of(1, 200, entries)), LANES);
        double[] block = new double[400];
        block[201] = 1e-170;
        assertThat(envelope.staysWithin(block, 0, 400, -0.9e-40, 0.9e-40)).isFalse();
        assertThat(envelope.staysWithin(block, 0, 400, -1e-7, 1e-7)).isTrue();
    }

    @Test
    void aBlockOutsideTheEndsIsNeverSkipped() {
        Envelope envelope = new Envelope(List.of(weights(1)), LANES);
        for (double first : new double[] {-2, -1, 1, 2}) {
            assertThat(envelope.staysWithin(new double[] {first, 0}, 0, 2, -1, 1))
                    .isFalse();
        }
        assertThat(envelope.staysWithin(new double[] {0, Double.MIN_VALUE}, 0, 2, 0, 0))
                .isFalse();
    }

    @Test
    void leavesRoomForUnderflowInTheSkippedPasses() {
        Envelope envelope = new Envelope(List.of(weights(1)), LANES);
        double end = 1.5 * Double.MIN_NORMAL;
        assertThat(envelope.staysWithin(new double[2], 0, 2, -end, end)).isFalse();
        assertThat(envelope.staysWithin(new double[2], 0, 2, -2 * end, 2 * end)).isTrue();
    }

    /** The envelope for the last axes of a hypermatrix that is large enough to repay one. */
    private static Envelope ofLastAxes(List<Matrix> last) {
        List<Matrix> maps = new ArrayList<>(Collections.nCopies(12, weights(1)));
        maps.addAll(last);
        List<AxisGroup> groups =
                AxisGroup.partition(maps, group -> group.maps().size() <= 4 && group.outer() >= 1 << 12);
        return Envelope.ifWorthwhile(maps, groups.subList(12, groups.size()), LANES);
    }

    @Test
    void thereIsNoneUnlessEveryAxisOfTheBlockStartsWithOnes() {
        Matrix plain = weights(3);
        List<Matrix> four = Collections.nCopies(4, plain);
        assertTight(ofLastAxes(four), new SplittableRandom(6).doubles(16).toArray(), four);
        Matrix other = Matrix.of(2, 2, new double[] {1, 0, 2, 3});
        assertThat(ofLastAxes(List.of(plain, other, plain, plain))).isNull();
        assertThat(ofLastAxes(List.of(plain, Matrix.identity(2), plain, plain, plain, plain)))
                .isNull();
    }

    /** The product's own entry underflows to 0, but the kernels apply one factor after the other. */
    @Test
    void aKroneckerProductIsWeighedByItsFactors() {
        Matrix product = Matrix.kronecker(weights(1e-170), weights(1e-170));
        Envelope envelope = ofLastAxes(List.of(product, weights(1e200), weights(1e100)));
        double[] block = new double[16];
        block[15] = 1;
        assertThat(envelope.staysWithin(block, 0, 16, -0.9e-40, 0.9e-40)).isFalse();
        assertThat(envelope.staysWithin(block, 0, 16, -1.1e-40, 1.1e-40)).isTrue();
    }
}
