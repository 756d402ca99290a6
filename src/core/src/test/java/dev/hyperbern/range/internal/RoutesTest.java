package dev.hyperbern.range.internal;

import static dev.hyperbern.Fixtures.assertTight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hyperbern.Fixtures;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Exact;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.patch.internal.EliminationTree;
import dev.hyperbern.patch.internal.MinSum;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.range.PatchMethod;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every route on patches so small that it can be run once for each mutant, against Garloff's method in rationals. */
class RoutesTest {
    private static final Hyperbern ENGINE =
            Hyperbern.create().withBackend("scalar").withThreads(1);
    private static final Engine SERIAL = new Engine("scalar", null, Workers.SERIAL);

    private record Case(Polynomial polynomial, Box box, RationalHypermatrix patch, RationalInterval extremes) {
        static Case of(Polynomial p, Box box) {
            return new Case(
                    p, box, ENGINE.coefficientsExactly(p, box, PatchMethod.GARLOFF), Fixtures.exactExtremes(p, box));
        }

        static Case random(int seed) {
            SplittableRandom random = new SplittableRandom(seed);
            Polynomial p = Polynomial.parse(Fixtures.randomSum(random, 5, 2, 9, 0));
            return of(p, Box.uniform(p, "-0.7", "1.1").with("x2", "-3", "1/3"));
        }

        Terms terms() {
            return Representation.of(polynomial).sparse().terms();
        }

        List<Axis> axes() {
            return Axis.of(polynomial, box, 0);
        }

        List<Matrix> maps() {
            return Axis.rounded(axes(), Workers.SERIAL);
        }

        void check(Located found) {
            assertThat(new RationalInterval(patch.get(found.minIndex()), patch.get(found.maxIndex())))
                    .isEqualTo(extremes);
            assertThat(found.min()).isCloseTo(extremes.lower().doubleValue(), within(1e-11));
            assertThat(found.max()).isCloseTo(extremes.upper().doubleValue(), within(1e-11));
        }

        void checkEveryStrategy() {
            for (Strategy strategy : Strategy.values()) {
                RangeReport exact = ENGINE.withStrategy(strategy).encloseExactly(polynomial, box);
                assertThat(exact.exact()).contains(extremes);
                for (RangeReport report :
                        List.of(exact, ENGINE.withStrategy(strategy).enclose(polynomial, box))) {
                    assertTight(report.range(), extremes);
                    assertTight(report.range(), new RationalInterval(at(report.lowerIndex()), at(report.upperIndex())));
                }
            }
        }

        private BigFraction at(List<Integer> index) {
            return patch.get(index.stream().mapToInt(i -> i).toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void everyStrategyFindsTheExtremes(int seed) {
        Case.random(seed).checkEveryStrategy();
    }

    @ParameterizedTest
    @CsvSource({
        "1/3 + (x-1000)^4*(y-999), 1000, 1001",
        "1e9/3 + x - y, 0, 1e-3",
        "(1 - x^2)^24, -1, 1",
        "1e-400*x^2, -1e200, 1e200",
        "1e400*x^2, 0, 1e-200",
        "1e308*x - 1e308*y, 0, 10",
        "1e-320*x*y, -1, 1",
        "0.1, 0, 1"
    })
    void everyStrategyCopesWithCancellationAndExtremeSizes(String text, String lower, String upper) {
        Polynomial p = Polynomial.parse(text);
        Case.of(p, Box.uniform(p, lower, upper)).checkEveryStrategy();
    }

    @ParameterizedTest
    @CsvSource({"x^3 - x*y, -1, 2", "(x-1000)^6, 1000, 1001", "(1 - x^2)^24*x, -1, 1", "1e-400*x, 0, 1"})
    void thePatchIsWithinItsError(String text, String lower, String upper) {
        Polynomial p = Polynomial.parse(text);
        Case given = Case.of(p, Box.uniform(p, lower, upper));
        double error = ENGINE.coefficientsError(p, given.box);
        double[] patch = ENGINE.coefficients(p, given.box).data();
        for (int i = 0; i < patch.length; i++) {
            assertThat(new Interval(-error, error).contains(given.patch.data()[i].subtract(BigFraction.from(patch[i]))))
                    .isTrue();
        }
        assertThat(error).isLessThan(1e-10 * given.extremes.outward().width() + Double.MIN_NORMAL);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void fixingVariablesChangesNothingButTheRoundings(int seed) {
        Case given = Case.random(seed);
        Coefficients.Sparse sparse = Coefficients.Sparse.of(given.terms());
        double roomy = EliminatedRoute.plan(sparse, given.maps(), SERIAL, 1e9)
                .orElseThrow()
                .bytes();
        Route cramped =
                EliminatedRoute.plan(sparse, given.maps(), SERIAL, roomy / 2).orElseThrow();
        assertThat(cramped.describe()).contains("fixed axes");
        given.check(cramped.run(Workers.SERIAL));

        ExactRoute.Result exact = new ExactRoute(
                        Strategy.STREAMED,
                        given.terms(),
                        given.axes(),
                        EliminationTree.flat(given.axes().size(), 2))
                .run(Workers.SERIAL);
        assertThat(new RationalInterval(exact.min(), exact.max())).isEqualTo(given.extremes);
        given.check(new Located(
                exact.min().doubleValue(), exact.minIndex(), exact.max().doubleValue(), exact.maxIndex()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 45, 1000})
    void denseSlabsOfAnySizeHoldTheExtremes(int entries) {
        RationalHypermatrix power = Fixtures.randomArray(new SplittableRandom(entries), 3, 2, 4, 3);
        Polynomial p = Polynomial.of(power);
        Case given = Case.of(p, Box.uniform(p, "-1", "0.5"));
        DoubleSource source = DoubleSource.of(power.shape(), power.toDoubles().data());
        Slabs slabs = new DenseSlabs(new Coefficients.Dense(source), given.maps(), ScalarBackend.INSTANCE, entries);
        given.check(slabs.run(Workers.SERIAL));
    }

    /** On [-4, 1/2]^2 times [0, 1/4], the terms' weights are 1, 16, 4 * 1/4 and 1/16. */
    @Test
    void theSparseErrorBoundSumsOverTheTerms() {
        Polynomial p = Polynomial.parse("5 - 3*x^2 + 1/2*y*z + 32*z^2");
        Case given = Case.of(p, Box.uniform(p, "-4", "0.5").with("z", "0", "0.25"));
        ErrorBound bound = Coefficients.Sparse.of(given.terms()).errorBound(given.maps());
        Exact.assertJustAbove(bound.magnitude(), Exact.of(5 + 48 + 0.5 + 2), 1e-13);
        Exact.assertJustAbove(bound.growth(), Exact.of(1 + 16 + 4 + 1), 1e-13);
        Exact.assertJustAbove(bound.peak(), Exact.of(5 + 48 + 2 + 32), 1e-13);
    }

    /** Products of neighbours in a ring, with chords, leave several variables in each message. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void messagesOverSeveralVariablesLandInTheRightPlace(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder text = new StringBuilder("x0^2/7 - x3^2/11");
        for (int v = 0; v < 16; v++) {
            text.append(" + %d/97*x%d*x%d".formatted(random.nextInt(-99, 99), v % 8, (v + 1 + v / 8 * seed) % 8));
        }
        Polynomial p = Polynomial.parse(text.toString());
        checkElimination(Case.of(p, Box.uniform(p, "-0.7", "1.1")));
    }

    /** The tables over x, y and z are longer than one run of a broadcast. */
    @Test
    void messagesReachEveryRunOfALargeTable() {
        Polynomial p = Polynomial.parse("x^10*y^10*z^9/9 + x*y*z - a*x + a/3 + b*y - b/5 + c*z + c/7");
        Box box = Box.uniform(p, "-0.7", "1.1");
        RationalHypermatrix patch = ENGINE.coefficientsExactly(p, box, PatchMethod.MATRIX);
        List<BigFraction> entries = Arrays.asList(patch.data());
        checkElimination(
                new Case(p, box, patch, new RationalInterval(Collections.min(entries), Collections.max(entries))));
    }

    private static void checkElimination(Case given) {
        given.check(EliminatedRoute.plan(Coefficients.Sparse.of(given.terms()), given.maps(), SERIAL, 1e9)
                .orElseThrow()
                .run(Workers.SERIAL));
    }

    /** K is 1 + 3 for the free axis, 1 for its bucket, 2 for each fixed axis and 3 for the terms. */
    @Test
    void fixedAxesCountTheirRoundings() {
        Polynomial p = Polynomial.parse("x*y*z + x - y");
        Case given = Case.of(p, Box.uniform(p, "0", "1"));
        Coefficients.Sparse sparse = Coefficients.Sparse.of(given.terms());
        double roomy = EliminatedRoute.plan(sparse, given.maps(), SERIAL, 1e9)
                .orElseThrow()
                .bytes();
        Route cramped = EliminatedRoute.plan(sparse, given.maps(), SERIAL, roomy / 2 - 1)
                .orElseThrow();
        assertThat(cramped.describe()).contains("2 fixed axes");
        assertThat(cramped.roundings()).isEqualTo(12);
    }

    @Test
    void anArrayInAnotherBasisHasTheSameExtremes() {
        Polynomial p = Polynomial.of(
                DoubleHypermatrix.wrap(new int[] {4}, 1, -2, 3, 0.5), List.of(Basis.parse("chebyshev-t")));
        Case.of(p, Box.uniform(p, "-0.7", "1.1")).checkEveryStrategy();
    }

    @Test
    void theStreamedPatchIsTheWholePatch() {
        Case given = Case.random(1);
        DoubleStream.Builder entries = DoubleStream.builder();
        new Patches(SERIAL)
                .stream(
                        Representation.of(given.polynomial),
                        given.axes(),
                        (slab, count) -> Arrays.stream(slab, 0, count).forEach(entries));
        assertThat(entries.build().toArray())
                .containsExactly(given.patch.toDoubles().data(), within(1e-11));
    }

    @Test
    void anEmptyPatchStandsForZerosWhateverCameBefore() {
        MinSum minSum = new MinSum(EliminationTree.flat(1, 0), new int[] {2});
        assertThat(minSum.least(new double[][] {{5, 3}}, 1, ScalarBackend.INSTANCE.lanes()))
                .isEqualTo(3);
        assertThat(minSum.least(new double[][] {{}}, 1, ScalarBackend.INSTANCE.lanes()))
                .isZero();
    }
}
