package dev.hyperbern.basis.internal;

import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Wide;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The closed form for a change between two of Gegenbauer's families on one interval, where Chebyshev's first kind is the
 * limit at 0. With rising factorials (x)_k, and i = n - 2k,
 *
 * <pre>C(n, lambda) = sum_k (mu + i) / mu * (lambda)_(n-k) / (mu + 1)_(n-k) * (lambda - mu)_k / k! * C(i, mu).</pre>
 *
 * <p>An entry is a product of fewer than 2^13 numbers in 32 digits, so its relative error is below 2^-85.
 */
record UltrasphericalChange(BigFraction lambda, BigFraction mu, int length) {
    static Optional<UltrasphericalChange> of(Change change) {
        return change.from().span().equals(change.to().span())
                ? parameter(change.from())
                        .flatMap(lambda -> parameter(change.to())
                                .map(mu -> new UltrasphericalChange(lambda, mu, change.columns())))
                : Optional.empty();
    }

    private static Optional<BigFraction> parameter(PlacedBasis basis) {
        if (basis.kind() instanceof Families.Gegenbauer gegenbauer) {
            return Optional.of(gegenbauer.lambda());
        }
        return basis.kind() instanceof Families.ChebyshevT ? Optional.of(BigFraction.ZERO) : Optional.empty();
    }

    /** For n above 0, T_n is the limit of n / (2 lambda) times C(n, lambda). */
    void forEachColumn(Workers workers, ObjIntConsumer<Wide[]> visit) {
        boolean fromLimit = lambda.signum() == 0;
        List<Wide> bySum = Fields.WIDE.products(
                length, m -> Wide.of((fromLimit && m == 0 ? BigFraction.ONE : lambda.add(m)).divide(mu.add(m + 1))));
        List<Wide> byDifference = Fields.WIDE.products(
                length, k -> Wide.of(lambda.subtract(mu).add(k).divide(k + 1)));
        List<Wide> byRow = Fields.WIDE.vector(
                length,
                i -> mu.signum() == 0
                        ? Wide.of(i == 0 ? 1.0 : 2.0)
                        : Wide.of(mu.add(i).divide(mu)));
        for (int n = 0; n < length; n++) {
            Wide scale = Wide.of(fromLimit && n > 0 ? n / 2.0 : 1);
            Wide[] column = new Wide[n + 1];
            Arrays.fill(column, Wide.ZERO);
            for (int k = 0; 2 * k <= n; k++) {
                Wide factorials = bySum.get(n - k).multiply(byDifference.get(k));
                column[n - 2 * k] = factorials.multiply(byRow.get(n - 2 * k)).multiply(scale);
            }
            visit.accept(column, n);
            workers.advance(0);
        }
    }
}
