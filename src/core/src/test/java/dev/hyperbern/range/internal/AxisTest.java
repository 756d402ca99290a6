package dev.hyperbern.range.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.basis.internal.BernsteinMatrices;
import dev.hyperbern.basis.internal.PlacedBasis;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.patch.internal.Axis;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class AxisTest {
    private static final RationalInterval SPAN = RationalInterval.of("-0.7", "4/3");

    /** The blossom of x^j at i upper ends and n - i lower ones, by choosing j of them one at a time. */
    private static BigFraction blossom(int uppers, int lowers, int power) {
        if (power == 0 || uppers < 0 || lowers < 0) {
            return BigFraction.ONE;
        }
        return SPAN.upper()
                .multiply(uppers)
                .multiply(blossom(uppers - 1, lowers, power - 1))
                .add(SPAN.lower().multiply(lowers).multiply(blossom(uppers, lowers - 1, power - 1)))
                .divide(uppers + lowers);
    }

    private static void assertRows(ExactMatrix exact, Matrix rounded, int degree, int... rows) {
        assertThat(rounded.rows()).isEqualTo(exact.rows()).isEqualTo(rows.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < 4; j++) {
                BigFraction entry = blossom(rows[i], degree - rows[i], j);
                assertThat(exact.get(i, j)).isEqualTo(entry);
                assertThat(rounded.get(i, j)).isEqualTo(Rounding.nearest(entry));
            }
        }
    }

    /** It is built directly, since an axis would take it from the cache. */
    @Test
    void theMatrixIsCorrectlyRounded() {
        assertRows(
                Axis.of(3, SPAN).exact(Workers.SERIAL),
                BernsteinMatrices.roundedFromPower(4, 3, SPAN, Workers.SERIAL),
                3,
                0,
                1,
                2,
                3);
    }

    @Test
    void theEndsAreTheFirstAndLastRow() {
        Axis ends = new Axis(4, 5, SPAN, false, PlacedBasis.POWER).ends();
        assertRows(ends.exact(Workers.SERIAL), ends.rounded(Workers.SERIAL), 5, 0, 5);
        assertThat(ends.rows()).isEqualTo(2);
        assertThat(Axis.of(0, SPAN).ends().rows()).isEqualTo(1);
    }

    @Test
    void powersOnAGridAreThoseOfTheExactPoints() {
        for (RationalInterval span : List.of(SPAN, RationalInterval.of("-1e-30/7", "1e30/3"))) {
            Matrix powers = Axis.of(40, span).powersOnGrid(12);
            for (int k = 0; k < 13 * 41; k++) {
                BigFraction point = span.lower().add(span.width().multiply(BigFraction.of(k / 41, 12)));
                assertThat(powers.get(k / 41, k % 41)).isEqualTo(Rounding.nearest(point.pow(k % 41)));
            }
        }
    }

    /** Unlike that of the powers, this matrix does not start with a column of ones. */
    @Test
    void theEndsOfABernsteinFormAreItsFirstAndLastCoefficient() {
        Matrix ends =
                new Axis(3, 2, SPAN, false, PlacedBasis.bernstein(SPAN)).ends().rounded(Workers.SERIAL);
        assertThat(IntStream.range(0, 6)
                        .mapToDouble(k -> ends.get(k / 3, k % 3))
                        .toArray())
                .containsExactly(1, 0, 0, 0, 0, 1);
    }
}
