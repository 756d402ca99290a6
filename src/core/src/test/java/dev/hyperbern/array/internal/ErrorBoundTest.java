package dev.hyperbern.array.internal;

import static dev.hyperbern.number.internal.Exact.assertJustAbove;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.number.internal.Exact;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Each quantity of docs/proofs/bounds.md against its definition. Real errors are far below the worst case, so comparing
 * with them alone would let a bound that is too small pass.
 */
class ErrorBoundTest {
    private static final double FEW_ROUNDINGS = 1e-13;

    private final SplittableRandom random = new SplittableRandom(4);

    /** The greatest size of a number that rounds to this double. */
    private static BigDecimal beforeRounding(double rounded) {
        return Exact.of(Math.abs(rounded)).add(Exact.of(Math.ulp(rounded)).divide(BigDecimal.TWO));
    }

    private static BigDecimal floored(double rounded) {
        return beforeRounding(rounded).max(Exact.LEAST_NORMAL);
    }

    private static BigDecimal columnBound(Matrix map, int column) {
        return IntStream.range(0, map.rows())
                .mapToObj(row -> floored(map.get(row, column)))
                .reduce(BigDecimal.ZERO, BigDecimal::max);
    }

    private static BigDecimal norm(Matrix map) {
        return IntStream.range(0, map.rows())
                .mapToObj(row -> IntStream.range(0, map.columns())
                        .mapToObj(column -> floored(map.get(row, column)))
                        .reduce(BigDecimal.ZERO, BigDecimal::add))
                .reduce(BigDecimal.ZERO, BigDecimal::max);
    }

    private Matrix matrix(int rows, int columns, double size) {
        return Matrix.of(
                rows, columns, random.doubles(rows * columns, -size, size).toArray());
    }

    @Test
    void aTermIsRoundedOnceAndThenOncePerEntryAndColumn() {
        assertThat(ErrorBound.roundings(List.of(matrix(2, 5, 1), Matrix.identity(9), matrix(7, 3, 1))))
                .isEqualTo(1 + 6 + 4);
    }

    @Test
    void aMajorantCoversAllThatRoundsToItsArgument() {
        for (int trial = 0; trial < 200; trial++) {
            double rounded = Exact.anyDouble(random) / 2;
            assertJustAbove(ErrorBound.majorant(rounded), floored(rounded), FEW_ROUNDINGS);
        }
        Matrix map = Matrix.of(2, 3, new double[] {1, -3, 0, -0.5, 2, Double.MIN_VALUE});
        for (int column = 0; column < 3; column++) {
            assertJustAbove(ErrorBound.columnBounds(map)[column], columnBound(map, column), FEW_ROUNDINGS);
        }
    }

    @Test
    void inflationUndoesRoundingsThatAllWentDown() {
        for (int roundings : new int[] {1, 2, 7, 100}) {
            double computed = random.nextDouble(1, 2);
            BigDecimal loss = BigDecimal.ONE.subtract(Exact.UNIT).pow(roundings);
            assertThat(Exact.of(ErrorBound.inflate(computed, roundings)).multiply(loss))
                    .isBetween(Exact.of(computed), Exact.of(computed * (1 + FEW_ROUNDINGS)));
        }
    }

    @Test
    void theErrorHasARelativeAndAnUnderflowTerm() {
        for (double magnitude : new double[] {0, 1e-310, 1e-300, 0.7, 1e300}) {
            for (double growth : new double[] {0, 1, 1e40, 1e300}) {
                BigDecimal relative = Exact.gamma(37).multiply(Exact.of(magnitude));
                BigDecimal underflow = Exact.LEAST.multiply(Exact.of(growth)).multiply(Exact.of(37));
                BigDecimal sum = relative.add(underflow);
                assertThat(Exact.of(new ErrorBound(magnitude, growth, 1e300).after(37)))
                        .isBetween(sum, sum.multiply(Exact.of(1.002)).add(Exact.of(4 * Double.MIN_VALUE)));
            }
        }
    }

    /** The first pass underflows to 0, and the second would have made 1e-130 of it. */
    @Test
    void anUnderflowThatALaterPassEnlargesIsCovered() {
        List<Matrix> maps = List.of(Matrix.of(1, 1, new double[] {1e-130}), Matrix.of(1, 1, new double[] {1e200}));
        double[] data = {1e-200};
        for (List<Matrix> order : List.of(maps, maps.reversed())) {
            double computed = ScalarBackend.INSTANCE
                    .plan(order)
                    .extremes(data, Workers.SERIAL)
                    .min();
            BigDecimal exact = Exact.of(1e-200).multiply(Exact.of(1e-130)).multiply(Exact.of(1e200));
            assertThat(Exact.of(ErrorBound.ofDense(1e-200, order).after(ErrorBound.roundings(order))))
                    .isBetween(Exact.of(computed).subtract(exact).abs(), Exact.of(1e-120));
        }
    }

    @Test
    void aPossibleOverflowMakesTheErrorInfinite() {
        for (double peak : new double[] {0.995 * Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NaN}) {
            assertThat(new ErrorBound(1, 1, peak).after(3)).isEqualTo(Double.POSITIVE_INFINITY);
        }
    }

    @Test
    void theDenseBoundIsTheLargestEntryTimesTheNorms() {
        for (int trial = 0; trial < 40; trial++) {
            double largest = Math.scalb(random.nextDouble(1, 2), random.nextInt(-8, 8));
            List<Matrix> maps = new ArrayList<>(List.of(Matrix.identity(3)));
            BigDecimal norms = BigDecimal.ONE;
            BigDecimal growth = BigDecimal.ONE;
            for (int axis = 0; axis < 1 + trial % 3; axis++) {
                maps.add(matrix(2, random.nextInt(1, 40), random.nextBoolean() ? 0.01 : 9));
                norms = norms.multiply(norm(maps.getLast()));
                growth = growth.multiply(norm(maps.getLast()).max(BigDecimal.ONE));
            }
            ErrorBound bound = ErrorBound.ofDense(largest, maps);
            assertJustAbove(bound.magnitude(), norms.multiply(floored(largest)), FEW_ROUNDINGS);
            assertJustAbove(bound.growth(), growth, FEW_ROUNDINGS);
            assertJustAbove(bound.peak(), growth.multiply(Exact.of(Math.max(1, largest))), FEW_ROUNDINGS);
        }
        assertThat(ErrorBound.ofDense(0, List.of(matrix(2, 2, 9))).after(4)).isZero();
    }

    @Test
    void entriesThatUnderflowedCountAsTheLeastNormal() {
        Matrix vanished = Matrix.of(1, 5, new double[5]);
        assertJustAbove(
                ErrorBound.ofDense(1e300, List.of(vanished)).magnitude(),
                norm(vanished).multiply(floored(1e300)),
                FEW_ROUNDINGS);
        Matrix large = Matrix.of(1, 2, new double[] {1, 1e300});
        assertWeighted(new double[] {1e-20, 0}, Matrix.identity(1), large);
    }

    /** Adding from the left loses every small entry, since each is just under half a unit in the last place. */
    @Test
    void sumsThatAlwaysRoundDownAreStillCovered() {
        double[] row = new double[100];
        Arrays.fill(row, 0x0.fp-53);
        row[0] = 1;
        Matrix map = Matrix.of(1, 100, row);
        assertJustAbove(ErrorBound.ofDense(1, List.of(map)).magnitude(), norm(map), FEW_ROUNDINGS);
        double[] ones = new double[100];
        Arrays.fill(ones, 1);
        assertWeighted(row, Matrix.identity(1), Matrix.of(1, 100, ones));
    }

    /** Each product in the inner sum underflows to 0. */
    @Test
    void productsThatUnderflowInTheWeightedSumAreCovered() {
        Matrix outer = Matrix.of(1, 2, new double[] {1e300, 0});
        Matrix inner = Matrix.of(1, 1, new double[] {1e-170});
        DoubleSource source = DoubleSource.of(new int[] {2, 1}, new double[] {1e-170, 1e-100});
        assertThat(ErrorBound.ofEntries(source, 1e-100, List.of(outer, inner), Workers.SERIAL)
                        .magnitude())
                .isBetween(1e-40, 1e-7);
    }

    @Test
    void theWeightedBoundCountsEachEntryByItsOwnSize() {
        for (int trial = 0; trial < 20; trial++) {
            double[] data = random.doubles(12, -1, 1).toArray();
            data[random.nextInt(12)] = -100;
            assertWeighted(data, matrix(2, 3, 2), matrix(1, 4, 2));
            assertWeighted(data, Matrix.identity(3), matrix(1, 4, 2));
        }
        DoubleSource constant = DoubleSource.of(new int[0], new double[] {3});
        assertThat(ErrorBound.ofEntries(constant, 3, List.of(), Workers.SERIAL))
                .isEqualTo(ErrorBound.ofDense(3, List.of()));
    }

    private static void assertWeighted(double[] data, Matrix outer, Matrix inner) {
        BigDecimal total = BigDecimal.ZERO;
        for (int i = 0; i < outer.columns(); i++) {
            BigDecimal fibre = BigDecimal.ZERO;
            for (int j = 0; j < inner.columns(); j++) {
                fibre = fibre.add(floored(data[i * inner.columns() + j]).multiply(columnBound(inner, j)));
            }
            total = outer.isIdentity() ? total.max(fibre) : total.add(fibre.multiply(columnBound(outer, i)));
        }
        List<Matrix> maps = List.of(outer, inner);
        double largest = Arrays.stream(data).map(Math::abs).max().orElseThrow();
        DoubleSource source = DoubleSource.of(new int[] {outer.columns(), inner.columns()}, data);
        ErrorBound quick = ErrorBound.ofDense(largest, maps);
        ErrorBound weighted = ErrorBound.ofEntries(source, largest, maps, Workers.SERIAL);
        assertJustAbove(weighted.magnitude(), total.min(Exact.of(quick.magnitude())), FEW_ROUNDINGS);
        assertThat(weighted).isEqualTo(new ErrorBound(weighted.magnitude(), quick.growth(), quick.peak()));
    }

    @Test
    void theShortestSumsAreRoundedUpToo() {
        for (int trial = 0; trial < 100; trial++) {
            Matrix single = Matrix.of(1, 1, new double[] {random.nextDouble(1, 2)});
            assertJustAbove(ErrorBound.ofDense(1, List.of(single)).growth(), norm(single), FEW_ROUNDINGS);
            assertWeighted(new double[] {random.nextDouble(1, 2), 0}, Matrix.of(1, 2, new double[] {1, 9}), single);
        }
    }

    @Test
    void theWeightedSumReadsEveryFibreOfThreeAxes() {
        Matrix ones = Matrix.of(1, 2, new double[] {1, 1});
        DoubleSource source = DoubleSource.of(new int[] {2, 2, 2}, new double[] {1, 2, 4, 8, 16, 32, 64, 128});
        assertJustAbove(
                ErrorBound.ofEntries(source, 128, List.of(ones, ones, ones), Workers.SERIAL)
                        .magnitude(),
                Exact.of(255),
                FEW_ROUNDINGS);
    }
}
