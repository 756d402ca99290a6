package dev.hyperbern.batch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.kernel.internal.Matrix;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The weighted sum of a centred polynomial's entries is itself rounded, which no bound would show. */
class CentringTest {
    private static final int LENGTH = 1000;

    /** The widening of these entries under one row of equal weights, in units of the error for a sum of 1. */
    private static double weightedSum(double weight, double[] entries) {
        double[] weights = new double[LENGTH];
        Arrays.fill(weights, weight);
        List<Matrix> maps = List.of(Matrix.of(1, LENGTH, weights));
        return new Centring(new int[] {0}, maps).widening(entries, 0, 1)
                / new ErrorBound(1, 1, 1).after(ErrorBound.roundings(maps));
    }

    @Test
    void coversTheTermsThatTheSumLoses() {
        double[] entries = new double[LENGTH];
        Arrays.setAll(entries, j -> j == 0 ? 1 : 0x1p-54);
        assertThat(weightedSum(1, entries)).isBetween(1 + LENGTH * 0x1p-54, 1 + 1e-11);
    }

    /** Every bound's allowance for underflow makes up two of these three shares. */
    @Test
    void takesNoEntryForLessThanTheLeastNormalDouble() {
        assertThat(weightedSum(1e200, new double[LENGTH]) / (LENGTH * 1e200 * Double.MIN_NORMAL))
                .isBetween(2.99, 10.0);
    }
}
