package dev.hyperbern.range;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Exact;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every route widens by what docs/proofs/bounds.md proves to be needed. These patches are computed without any rounding,
 * so all that lies beyond the exact ends is the widening.
 */
class WideningTest {
    private static final Hyperbern ENGINE =
            Hyperbern.create().withBackend("scalar").withThreads(1);

    /** On [-2, 2] the terms' sizes sum to 3 + 16 + 6, and the coefficients run from -19 to 25, elevated or not. */
    private static final Polynomial POLYNOMIAL = Polynomial.parse("3 + 2*x^2*y + 3*y");

    private static final Box BOX = Box.uniform(POLYNOMIAL, "-2", "2");

    private static void assertWidened(Interval range, double least, double greatest, BigDecimal proven) {
        BigDecimal most = proven.multiply(Exact.of(1.02)).add(Exact.of(2 * Math.ulp(Math.max(-least, greatest))));
        assertThat(Exact.of(least).subtract(Exact.of(range.lower()))).isBetween(proven, most);
        assertThat(Exact.of(range.upper()).subtract(Exact.of(greatest))).isBetween(proven, most);
    }

    private static Interval inBatch(Hyperbern engine, Polynomial p, Hypermatrix box) {
        DoubleHypermatrix bounds = engine.boundOnBoxes(p, box);
        return new Interval(bounds.get(0, 0), bounds.get(0, 1));
    }

    /** K is 1 + 4 + 3, and elimination adds 1 for its one bucket. */
    @ParameterizedTest
    @CsvSource({"DENSE, 8", "STREAMED, 8", "ELIMINATED, 9"})
    void aSparsePolynomialIsWidenedByGammaTimesTheSumOfItsTerms(Strategy strategy, int roundings) {
        RangeReport report = ENGINE.withStrategy(strategy).enclose(POLYNOMIAL, BOX);
        BigDecimal proven = Exact.gamma(roundings).multiply(Exact.of(25));
        Exact.assertJustAbove(report.widening(), proven, 0.002);
        assertWidened(report.range(), -19, 25, proven);
    }

    /** The largest entry is 3, and the matrices' norms are 7 and 3. */
    @ParameterizedTest
    @CsvSource({"DENSE", "STREAMED"})
    void anArrayIsWidenedByItsLargestEntryTimesTheNorms(Strategy strategy) {
        Polynomial p = Polynomial.of(DoubleHypermatrix.wrap(new int[] {3, 2}, 3, 3, 0, 0, 0, 2));
        RangeReport report = ENGINE.withStrategy(strategy).enclose(p, Box.uniform(p, "-2", "2"));
        assertWidened(report.range(), -19, 25, Exact.gamma(8).multiply(Exact.of(63)));
    }

    @Test
    void thePatchHasTheSameError() {
        Exact.assertJustAbove(
                ENGINE.coefficientsError(POLYNOMIAL, BOX), Exact.gamma(8).multiply(Exact.of(25)), 0.002);
    }

    /** An axis with m coefficients and r rows counts 2r + m + 2. */
    @ParameterizedTest
    @CsvSource({"0, 20", "2, 28"})
    void aLaneCountsTheRoundingsOfItsOwnMatrices(int elevation, int roundings) {
        Hypermatrix box = DoubleHypermatrix.wrap(new int[] {1, 4}, -2, 2, -2, 2);
        assertWidened(
                inBatch(ENGINE.withElevation(elevation), POLYNOMIAL, box),
                -19,
                25,
                Exact.gamma(roundings).multiply(Exact.of(25)));
    }

    @ParameterizedTest
    @CsvSource({"-4, 1, -64, 16", "-1, 4, -16, 64"})
    void aLaneMeasuresItsTermsAtTheFartherEnd(double lower, double upper, double least, double greatest) {
        Hypermatrix box = DoubleHypermatrix.wrap(new int[] {1, 4}, lower, upper, 0, 16);
        assertWidened(
                inBatch(ENGINE, Polynomial.parse("x*y"), box),
                least,
                greatest,
                Exact.gamma(17).multiply(Exact.of(64)));
    }

    /** The double 0.1 is above a tenth, and the double 0.3 is below three tenths. */
    @Test
    void aLaneTakesTheNearestBoxOfDoublesThatContainsTheExactOne() {
        Polynomial p = Polynomial.parse("x^9");
        int[] shape = {1, 2};
        assertThat(inBatch(ENGINE, p, RationalHypermatrix.parse(shape, "0.1", "0.3")))
                .isEqualTo(inBatch(ENGINE, p, DoubleHypermatrix.wrap(shape, Math.nextDown(0.1), Math.nextUp(0.3))));
        assertThat(inBatch(ENGINE, p, RationalHypermatrix.parse(shape, "-0.3", "-0.1")))
                .isEqualTo(inBatch(ENGINE, p, DoubleHypermatrix.wrap(shape, Math.nextDown(-0.3), Math.nextUp(-0.1))));
    }

    /** A power of the box's end underflows, or a coefficient does, yet that term is all or most of the value. */
    @ParameterizedTest
    @CsvSource({
        "1e270*x^2 + 1e-100, 1e-170, 1, 1e-70",
        "1e-330*x^2*y + 1e-200, 1e80, 1, 1e-170",
        "1e-200*x*y^2 + 1e-150, 1e-130, 1e100, 1e-130",
        "x^2, 1e-160, 1, 1e-320",
        "1e-300*x^2, 1e200, 1, 1e100"
    })
    void aLaneLosesNothingToUnderflowOrOverflow(String text, String x, String y, double greatest) {
        Polynomial p = Polynomial.parse(text + " + y - y");
        Hypermatrix box = RationalHypermatrix.parse(new int[] {1, 4}, "0", x, "0", y);
        assertThat(inBatch(ENGINE, p, box).upper()).isBetween(greatest, greatest * 1.01);
    }

    /** The sizes of x^3 on the two boxes are 8 and 64. */
    @Test
    void eachLaneMeasuresItsOwnBox() {
        DoubleHypermatrix bounds =
                ENGINE.boundOnBoxes(Polynomial.parse("x^3"), DoubleHypermatrix.wrap(new int[] {2, 2}, 0, 2, 0, 4));
        for (int box = 0; box < 2; box++) {
            double size = 8 << 3 * box;
            assertWidened(
                    new Interval(bounds.get(box, 0), bounds.get(box, 1)),
                    0,
                    size,
                    Exact.gamma(15).multiply(Exact.of(size)));
        }
    }
}
