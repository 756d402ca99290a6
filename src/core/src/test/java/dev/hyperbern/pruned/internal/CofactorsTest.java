package dev.hyperbern.pruned.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hyperbern.patch.internal.Variation;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CofactorsTest {
    private static Sample sample(String text, String lower, String upper) {
        Polynomial p = Polynomial.parse(text);
        return Sample.of(p, Box.uniform(p, lower, upper));
    }

    private static Cofactors ofFirst(Sample sample) {
        int[] terms =
                Monomial.occurrences(sample.rounded().monomials(), sample.axes().size())[0];
        return new Cofactors(0, sample.rounded(), terms, new LiveRows(sample.axes(), sample.maps()), sample.bound());
    }

    /** The least weighted sum of the rows of a, over the corners of b and c. */
    private static double least(Sample sample, int[] rows, double... weights) {
        return IntStream.range(0, 4)
                .mapToDouble(corner -> IntStream.range(0, rows.length)
                        .mapToDouble(k -> weights[k]
                                * sample.at(new int[] {rows[k], corner / 2, corner % 2})
                                        .doubleValue())
                        .sum())
                .min()
                .orElseThrow();
    }

    /** Each other variable occurs once, so interval arithmetic loses nothing. */
    @Test
    void anExcessIsTheLeastDifferenceBetweenRows() {
        Sample sample = sample("a^5*b - 3*a^2*c + a^3 + 7*a", "-2", "3");
        Cofactors cofactors = ofFirst(sample);
        for (int before = 0; before < 6; before++) {
            for (int after = 0; after < 6; after++) {
                assertThat(cofactors.excess(before, after))
                        .isCloseTo(least(sample, new int[] {before, after}, 1, -1), within(1e-9));
                for (int row = before + 1; row < after; row++) {
                    double share = (double) (row - before) / (after - before);
                    assertThat(cofactors.excessOverChord(row, before, after))
                            .isCloseTo(
                                    least(sample, new int[] {row, before, after}, 1, share - 1, -share), within(1e-9));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a^3 + a*b + a, RISING",
        "-a^3 - a*b - a, FALLING",
        "a^3 + a*b - a/100, UNKNOWN",
        "a/100 - a^3 - a*b, UNKNOWN",
        "4*a - 1.4*a^3 + a*b, UNKNOWN",
        "1.4*a^3 - 4*a - a*b, UNKNOWN",
        "a*b, UNKNOWN"
    })
    void aTrendHoldsBetweenAllNeighbours(String text, Variation.Trend trend) {
        assertThat(ofFirst(sample(text, "0", "1")).variation().trend()).isEqualTo(trend);
    }

    @ParameterizedTest
    @CsvSource({"a*b + a + b^2, true", "a^2*b + a^2, false", "a^2 + a*b, false"})
    void aVariableIsLinearOnlyWithoutHigherPowers(String text, boolean linear) {
        assertThat(ofFirst(sample(text, "-1", "1")).isLinear()).isEqualTo(linear);
    }

    /** A coefficient or an entry that underflows may be off by u times the least normal number. */
    @ParameterizedTest
    @CsvSource({"1e-320*a*b, 1e100, 1e200", "1e100*a, 1e-320, 1e100"})
    void theMarginCoversWhatUnderflows(String text, String upper, double multiplier) {
        assertThat(ofFirst(sample(text, "0", upper)).margin()).isGreaterThan(multiplier * Double.MIN_NORMAL * 0x1p-53);
    }

    /** Rounding never comes near the proven bound, so only the bound itself shows a count that is too low. */
    @Test
    void theErrorsAreThoseOfTheProofs() {
        Sample sample = sample("a^2*b*c - 5*a*b", "-3", "1");
        double size = 81 + 45;
        int terms = 2;
        int arity = 3;
        int columns = 3;
        assertThat(ofFirst(sample).margin())
                .isCloseTo(2 * (terms + 2 * arity + columns + 8) * 0x1p-53 * size, withinPercentage(1));
        assertThat(new FactoredTerms(sample.whole(), false).error)
                .isCloseTo((8 * arity + terms / 4.0 + 4) * 0x1p-53 * size, withinPercentage(1));
        // Centring makes twelve terms of these, and merges some in pairs.
        assertThat(new FactoredTerms(sample("a*b*c + a*b*d", "0", "1").whole(), true).error)
                .isCloseTo((8 * arity + 1 + 12 / 4.0 + 4) * 0x1p-53 * 2, withinPercentage(1));
    }
}
