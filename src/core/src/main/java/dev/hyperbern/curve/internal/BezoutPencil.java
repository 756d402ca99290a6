package dev.hyperbern.curve.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import dev.hyperbern.linear.internal.ExactElimination;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The Bernstein-Bezout matrix of p = u1 - x v1 and q = u2 - y v2, which is bilinear in x and y. Its rows and columns
 * are scaled by binomials, which clears most denominators; the determinant is corrected for that.
 */
final class BezoutPencil {
    private final int order;

    /** The matrices that go with 1, -x, -y and xy. */
    private final ExactArray parts;

    private final BigInteger scaling;

    BezoutPencil(RationalCurve curve) {
        order = Math.max(curve.x().degree(), curve.y().degree());
        BigInteger[] binomials = Rationals.binomials(order - 1);
        List<BigFraction> entries = new ArrayList<>();
        for (Univariate q : List.of(curve.y().numerator(), curve.y().denominator())) {
            for (Univariate p : List.of(curve.x().numerator(), curve.x().denominator())) {
                BigFraction[][] z = bezout(p.bernstein(order), q.bernstein(order));
                for (int k = 0; k < order * order; k++) {
                    entries.add(z[k / order][k % order].multiply(binomials[k / order].multiply(binomials[k % order])));
                }
            }
        }
        parts = ExactArray.of(new int[] {4, order, order}, entries.toArray(new BigFraction[0]));
        BigInteger product = Arrays.stream(binomials).reduce(BigInteger.ONE, BigInteger::multiply);
        scaling = product.pow(2);
    }

    /** Z is defined by (p(s) q(t) - p(t) q(s)) / (s - t) = sum Z[i][j] B_i(s) B_j(t), and fills column by column. */
    private static BigFraction[][] bezout(BigFraction[] p, BigFraction[] q) {
        int n = p.length - 1;
        BigFraction[][] z = new BigFraction[n][n];
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                BigFraction cross = p[i + 1].multiply(q[j]).subtract(p[j].multiply(q[i + 1]));
                BigFraction carried = j > 0 && i + 1 < n ? z[i + 1][j - 1].multiply(j * (n - 1 - i)) : BigFraction.ZERO;
                z[i][j] = cross.multiply(n * n).add(carried).divide((i + 1) * (n - j));
            }
        }
        return z;
    }

    /** The determinant: exact, or from Gaussian elimination in doubles. */
    BigFraction determinant(BigFraction x, BigFraction y, boolean exact) {
        ExactArray weights = ExactArray.vector(BigFraction.ONE, x.negate(), y.negate(), x.multiply(y));
        BigInteger[][] matrix = new BigInteger[order][order];
        for (int k = 0; k < order * order; k++) {
            BigInteger sum = BigInteger.ZERO;
            for (int part = 0; part < 4; part++) {
                sum = sum.add(weights.numerators()[part].multiply(parts.numerators()[part * order * order + k]));
            }
            matrix[k / order][k % order] = sum;
        }
        BigInteger denominator = weights.denominator().multiply(parts.denominator());
        if (!exact) {
            return gaussian(matrix, denominator).divide(scaling);
        }
        BigInteger determinant = ExactElimination.determinant(matrix, Budget.unlimited());
        return BigFraction.of(determinant, denominator.pow(order).multiply(scaling));
    }

    /** Elimination in doubles with partial pivoting, on the entries over a denominator. The pivots multiply exactly. */
    private static BigFraction gaussian(BigInteger[][] numerators, BigInteger denominator) {
        // Scaling by a power of two brings the largest entry near 1, whatever the curve's size.
        int bits = Arrays.stream(numerators)
                .flatMap(Arrays::stream)
                .mapToInt(BigInteger::bitLength)
                .max()
                .orElse(0);
        BigInteger unit = BigInteger.ONE.shiftLeft(bits);
        double[][] a = Arrays.stream(numerators)
                .map(row -> Arrays.stream(row)
                        .mapToDouble(entry -> Rounding.nearest(entry, unit))
                        .toArray())
                .toArray(double[][]::new);
        BigFraction product = BigFraction.ONE;
        for (int k = 0; k < a.length && product.signum() != 0; k++) {
            int pivot = k;
            for (int i = k + 1; i < a.length; i++) {
                pivot = Math.abs(a[i][k]) > Math.abs(a[pivot][k]) ? i : pivot;
            }
            Collections.swap(Arrays.asList(a), k, pivot);
            product = product.multiply(Rationals.of(pivot == k ? a[k][k] : -a[k][k]));
            for (int i = k + 1; i < a.length; i++) {
                ScalarLanes.INSTANCE.addScaled(-a[i][k] / a[k][k], a[k], k + 1, a[i], k + 1, a.length - k - 1);
            }
        }
        return product.multiply(BigFraction.of(unit, denominator).pow(a.length));
    }
}
