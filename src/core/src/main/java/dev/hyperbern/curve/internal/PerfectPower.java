package dev.hyperbern.curve.internal;

import dev.hyperbern.array.RationalHypermatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Takes roots of a polynomial in two variables, by flattening it to one and taking the root of a series. */
final class PerfectPower {
    private PerfectPower() {}

    /** The power coefficients of an F whose r-th power is proportional to R, if there is one. */
    static Optional<RationalHypermatrix> root(RationalHypermatrix power, int r) {
        int[] shape = power.shape();
        Univariate flat = new Univariate(List.of(power.data()));
        int top = flat.degree();
        if ((shape[0] - 1) % r != 0 || (shape[1] - 1) % r != 0 || top % r != 0) {
            return Optional.empty();
        }
        Univariate monic = flat.times(flat.get(top).reciprocal());
        List<BigFraction> series = new ArrayList<>(List.of(BigFraction.ONE));
        for (int k = 1; k <= top / r; k++) {
            BigFraction sum = BigFraction.ZERO;
            for (int j = 1; j <= k; j++) {
                sum = sum.add(monic.get(top - j).multiply(series.get(k - j)).multiply((r + 1) * j - r * k));
            }
            series.add(sum.divide(r * k));
        }
        Univariate candidate = new Univariate(series.reversed());
        int[] reduced = {(shape[0] - 1) / r + 1, (shape[1] - 1) / r + 1};
        // Exponents of y that are too high would spill into the next row when multiplied.
        boolean fits = IntStream.rangeClosed(0, top / r)
                .allMatch(k -> k % shape[1] < reduced[1] || candidate.get(k).signum() == 0);
        if (!fits || !candidate.pow(r).equals(monic)) {
            return Optional.empty();
        }
        BigFraction[] data = new BigFraction[reduced[0] * reduced[1]];
        Arrays.setAll(data, k -> candidate.get(k / reduced[1] * shape[1] + k % reduced[1]));
        return Optional.of(RationalHypermatrix.wrap(reduced, data));
    }
}
