package dev.hyperbern.range;

import static dev.hyperbern.Fixtures.assertTight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hyperbern.Fixtures;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GuaranteeTest {
    private static void checkEveryWay(Polynomial p, Box box, int threads) {
        RationalInterval exact = Fixtures.exactExtremes(p, box);
        RationalHypermatrix patch = Hyperbern.create().coefficientsExactly(p, box, PatchMethod.MATRIX);
        for (Strategy strategy : Strategy.values()) {
            Hyperbern engine = Hyperbern.create().withStrategy(strategy).withThreads(threads);
            RangeReport report = engine.encloseExactly(p, box);
            assertThat(report.exact()).contains(exact);
            assertThat(at(patch, report.lowerIndex())).isEqualTo(exact.lower());
            assertThat(at(patch, report.upperIndex())).isEqualTo(exact.upper());
            for (String backend : Fixtures.CPU) {
                report = engine.withBackend(backend).enclose(p, box);
                assertTight(report.range(), exact);
                assertTight(
                        report.range(),
                        new RationalInterval(at(patch, report.lowerIndex()), at(patch, report.upperIndex())));
            }
        }
    }

    private static BigFraction at(RationalHypermatrix patch, List<Integer> index) {
        return patch.get(index.stream().mapToInt(i -> i).toArray());
    }

    @Property(tries = 60, seed = "5")
    void holdsOnSparsePolynomials(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Polynomial p = Polynomial.parse(Fixtures.randomSum(random, 6, 2, 7, 1));
        checkEveryWay(p, Fixtures.randomBox(random, p, 1_000_000), random.nextInt(1, 5));
    }

    @Property(tries = 60, seed = "6")
    void holdsForCoefficientsOfEverySize(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String scale = List.of("1", "1e-300", "1e300", "1e-318").get(random.nextInt(4));
        Polynomial p =
                Polynomial.parse(scale + "*(" + Fixtures.randomSum(random, 3, 3, 4, scale.equals("1") ? 300 : 3) + ")");
        checkEveryWay(p, Fixtures.randomBox(random, p, 1000), 2);
    }

    @Property(tries = 30, seed = "7")
    void holdsOnDenseDoubles(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] shape = random.ints(random.nextInt(4), 1, 6).toArray();
        double[] data = random.doubles((long) Indices.count(shape), -1, 1)
                .map(a -> Math.scalb(a, random.nextInt(40)))
                .toArray();
        Polynomial p = Polynomial.of(DoubleHypermatrix.wrap(shape, data));
        checkEveryWay(p, Fixtures.randomBox(random, p, 50), 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x-1000)^10                         | 1000   | 1001
            (1.00000000000000001-1)*1e17 + x    | 1      | 2
            0                                   | 0      | 1
            0.1                                 | 0      | 1
            x - x + 1/3                         | 0      | 1
            x^3 - y                             | 0.1    | 0.1
            1e-400*x^2                          | -1e200 | 1e200
            1e400*x^2                           | 0      | 1e-200
            1e300*x^5*y                         | 0      | 1e-70
            1e308*x - 1e308*y                   | 0      | 10
            1e-320*x*y                          | -1     | 1
            """)
    void holdsOnAwkwardCases(String text, String lower, String upper) {
        Polynomial p = Polynomial.parse(text);
        checkEveryWay(p, Box.uniform(p, lower, upper), 1);
    }

    @Test
    void shiftsALargeSparsePolynomialWithoutGoingExact() {
        String text =
                IntStream.range(0, 40).mapToObj(i -> "(x" + i + "-1000)^6").collect(Collectors.joining("+"));
        Polynomial p = Polynomial.parse(text);
        RangeReport report = Hyperbern.create().enclose(p, Box.uniform(p, "1000", "1001"));
        assertTight(report.range(), RationalInterval.of("0", "40"));
        assertThat(report.exact()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x*y^2 + x*z^2 - 1.1*x + 1 | -1.5 | 2
            x^2                       | -1   | 1
            x^2 - x^2*y^3             | 0    | 1
            x^2 - 2e-6*x              | 0    | 1
            x*(1-x)                   | 0    | 1
            """)
    void findsEndsThatAreAttainedAtCorners(String text, String lower, String upper) {
        Polynomial p = Polynomial.parse(text);
        Box box = Box.uniform(p, lower, upper);
        Hyperbern engine = Hyperbern.create();
        RationalInterval exact = Fixtures.exactExtremes(p, box);
        Set<BigFraction> cornerValues = new HashSet<>();
        for (int corner = 0; corner < 8; corner++) {
            String[] ends = {lower, upper};
            cornerValues.add(p.evaluate(Map.of(
                    "x",
                    Fixtures.q(ends[corner & 1]),
                    "y",
                    Fixtures.q(ends[corner >> 1 & 1]),
                    "z",
                    Fixtures.q(ends[corner >> 2]))));
        }
        for (RangeReport report : List.of(engine.enclose(p, box), engine.encloseExactly(p, box))) {
            Corners corners = engine.corners(p, box, report);
            assertThat(corners.lower().map(p::evaluate))
                    .isEqualTo(Optional.of(exact.lower()).filter(cornerValues::contains));
            assertThat(corners.upper().map(p::evaluate))
                    .isEqualTo(Optional.of(exact.upper()).filter(cornerValues::contains));
        }
    }

    @Property(tries = 20, seed = "8")
    void holdsOnEveryBoxOfABatch(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Polynomial p = Polynomial.parse("(x1 - 1000)^4*x2 + " + Fixtures.randomSum(random, 3, 3, 5, 1));
        List<Box> boxes = Stream.generate(() -> Fixtures.randomBox(random, p, 1000))
                .limit(70)
                .toList();
        BigFraction[] ends = boxes.stream()
                .flatMap(box -> p.variables().stream().map(box::interval))
                .flatMap(span -> Stream.of(span.lower(), span.upper()))
                .toArray(BigFraction[]::new);
        Hypermatrix array =
                RationalHypermatrix.wrap(new int[] {70, p.variables().size(), 2}, ends);
        DoubleHypermatrix bounds = Hyperbern.create()
                .withBackend(Fixtures.CPU.get(random.nextInt(2)))
                .boundOnBoxes(p, array);
        for (int i = 0; i < boxes.size(); i++) {
            Interval exact = Hyperbern.create().encloseExactly(p, boxes.get(i)).range();
            double slack = 3e-9 * Math.max(-exact.lower(), exact.upper());
            assertThat(bounds.get(i, 0)).isBetween(exact.lower() - slack, exact.lower());
            assertThat(bounds.get(i, 1)).isBetween(exact.upper(), exact.upper() + slack);
        }
    }

    @ParameterizedTest
    @CsvSource({"(2*x-1)^100, 0, 1", "(x-1000)^10, 1000, 1001", "(x-3)^40*(1-y)^9, 0, 3"})
    void aPatchKeepsItsDigitsWhereThePowerFormCancels(String text, String lower, String upper) {
        Polynomial p = Polynomial.parse(text);
        Box box = Box.uniform(p, lower, upper);
        DoubleHypermatrix exact = Hyperbern.create()
                .coefficientsExactly(p, box, PatchMethod.GARLOFF)
                .toDoubles();
        double error = Hyperbern.create().coefficientsError(p, box);
        assertThat(Hyperbern.create().coefficients(p, box).data()).containsExactly(exact.data(), within(error));
        assertThat(error).isLessThan(1e-10 * Magnitudes.largest(exact));
    }

    /** The top column of the matrix overflows, though no term uses it. */
    @ParameterizedTest
    @EnumSource(Strategy.class)
    void anOverflowInAnUnusedColumnLosesNothing(Strategy strategy) {
        Polynomial p = Polynomial.of(RationalHypermatrix.parse(new int[] {3}, "1", "1", "0"));
        Box box = Box.uniform(p, "0", "1e200");
        Hyperbern engine = Hyperbern.create().withStrategy(strategy);
        Interval range = engine.bound(p, box);
        assertThat(range.lower()).isBetween(-1e190, 1.0);
        assertThat(range.upper()).isBetween(Math.nextUp(1e200), 1.000000001e200);
        assertThat(engine.coefficients(p, box).data()).containsExactly(new double[] {1, 5e199, 1e200}, within(1e190));
    }

    /** The weights of x and y underflow when multiplied, yet their term is the largest. */
    @Test
    void skippingSeesATermWhoseWeightsUnderflow() {
        Polynomial p = Polynomial.parse("1e-26*(1-t)*u^51 + 1e220*t^50*x*y*z + 1e-280*z^3");
        Box box = Box.uniform(p, "0", "1e-162")
                .with("t", "0", "1")
                .with("u", "-1", "1")
                .with("z", "0", "1e80");
        Interval range = Hyperbern.create()
                .withBackend("vector")
                .withStrategy(Strategy.DENSE)
                .withThreads(1)
                .bound(p, box);
        assertThat(range.upper()).isBetween(1e-24, 1.000001e-24);
    }

    @Test
    void aPatchThatUnderflowsHasAnError() {
        Polynomial tiny = Polynomial.parse("1e-400*x");
        Box box = Box.uniform(tiny, "0", "1");
        assertThat(Hyperbern.create().coefficientsError(tiny, box)).isBetween(Double.MIN_VALUE, 1e-300);
        assertThat(Hyperbern.create().coefficientsError(Polynomial.parse("0"), box))
                .isZero();
    }

    @Test
    void residuesAreNoBoxesAndAReportFitsOnlyItsOwnPolynomial() {
        Hyperbern engine = Hyperbern.create();
        Polynomial p = Polynomial.parse("x^2");
        Box box = Box.uniform(p, "1", "2");
        assertThatThrownBy(() -> engine.boundOnBoxes(p, ModularHypermatrix.wrap(new int[] {1, 2}, 7, 1, 2)))
                .hasMessageContaining("not residues");
        assertThatThrownBy(() -> engine.withElevation(1).corners(p, box, engine.enclose(p, box)))
                .hasMessageContaining("another elevation");
    }
}
