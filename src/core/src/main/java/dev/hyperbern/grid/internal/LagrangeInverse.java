package dev.hyperbern.grid.internal;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.BinaryForms;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Wide;
import java.math.BigInteger;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The inverse of a collocation matrix, rounded from 32 digits, where floating point cannot use the bidiagonal factors:
 * outside [0, 1] they cancel. Column j is a Lagrange polynomial: the product of the factors (1 - x) t - x s of the other
 * nodes, with s = 1 - t, over its value at node j.
 */
record LagrangeInverse(Workers workers) {
    /** For any distinct nodes. The node a / d has the factor (d - a) t - a s, which is d (t - a / d). */
    Matrix inIntegers(List<BigFraction> nodes) {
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

    /**
     * For separated nodes that all lie inside [0, 1] or all outside it. The terms of each coefficient then have one sign,
     * so nothing cancels; and no factor is ever divided out.
     */
    Matrix inWide(List<Wide> nodes) {
        int m = nodes.size();
        double[] entries = new double[m * m];
        List<Wide> binomials = Fields.WIDE.binomials(m - 1);
        leaveEachOut(nodes, 0, List.of(Wide.ONE), (form, j) -> {
            Wide value = Fields.WIDE
                    .products(m + 1, k -> k == j ? Wide.ONE : nodes.get(j).subtract(nodes.get(k)))
                    .getLast();
            for (int i = 0; i < m; i++) {
                Wide entry = form.get(i).divide(value.multiply(binomials.get(i)));
                entries[i * m + j] = entry.toDouble();
            }
        });
        return Matrix.of(m, m, entries);
    }

    /** Given the product of the factors outside a run of nodes, visits the product without each one inside it. */
    private void leaveEachOut(List<Wide> run, int start, List<Wide> outside, ObjIntConsumer<List<Wide>> visit) {
        workers.advance(0);
        if (run.size() == 1) {
            visit.accept(outside, start);
            return;
        }
        List<Wide> left = run.subList(0, run.size() / 2);
        List<Wide> right = run.subList(left.size(), run.size());
        leaveEachOut(left, start, times(outside, right), visit);
        leaveEachOut(right, start + left.size(), times(outside, left), visit);
    }

    private static List<Wide> times(List<Wide> form, List<Wide> nodes) {
        List<Wide> product = form;
        for (Wide node : nodes) {
            List<Wide> before = product;
            Wide rest = Wide.ONE.subtract(node);
            product = Fields.WIDE.vector(before.size() + 1, i -> {
                Wide rising = i > 0 ? before.get(i - 1).multiply(rest) : Wide.ZERO;
                return rising.subtract(i < before.size() ? before.get(i).multiply(node) : Wide.ZERO);
            });
        }
        return product;
    }
}
