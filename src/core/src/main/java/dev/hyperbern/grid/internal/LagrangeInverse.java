package dev.hyperbern.grid.internal;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.BinaryForms;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Wide;
import java.math.BigInteger;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The inverse of a collocation matrix at any distinct nodes, rounded from 32 digits. Outside [0, 1] the bidiagonal factors
 * cancel, so floating point cannot use them; here each column is a Lagrange polynomial, multiplied out in integers.
 */
final class LagrangeInverse {
    private LagrangeInverse() {}

    /** In s = 1 - t and t, the node a / d has the factor (d - a) t - a s, which is d (t - a / d). */
    static Matrix of(List<BigFraction> nodes, Workers workers) {
        int m = nodes.size();
        BigInteger[] all = {BigInteger.ONE};
        for (BigFraction node : nodes) {
            all = BinaryForms.times(all, factor(node));
        }
        BigInteger[] binomials = Rationals.binomials(m - 1);
        double[] entries = new double[m * m];
        for (int j = 0; j < m; j++) {
            workers.advance(0);
            BigInteger[] others = BinaryForms.over(all, factor(nodes.get(j)));
            BigInteger a = Rationals.numerator(nodes.get(j));
            BigInteger d = Rationals.denominator(nodes.get(j));
            BigInteger value = BigInteger.ONE;
            for (int k = 0; k < m; k++) {
                BigFraction other = nodes.get(k);
                BigInteger gap =
                        a.multiply(Rationals.denominator(other)).subtract(d.multiply(Rationals.numerator(other)));
                value = k == j ? value : value.multiply(gap);
            }
            Wide scale = Wide.of(d.pow(m - 1)).divide(Wide.of(value));
            for (int i = 0; i < m; i++) {
                Wide entry = Wide.of(others[i]).multiply(scale).divide(Wide.of(binomials[i]));
                entries[i * m + j] = entry.toDouble();
            }
        }
        return Matrix.of(m, m, entries);
    }

    private static BigInteger[] factor(BigFraction node) {
        BigInteger a = Rationals.numerator(node);
        return new BigInteger[] {a.negate(), Rationals.denominator(node).subtract(a)};
    }
}
