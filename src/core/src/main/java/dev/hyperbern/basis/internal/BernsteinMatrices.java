package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.math.BigInteger;
import java.util.function.ObjIntConsumer;

/**
 * Ray and Nataraj's matrix, from power coefficients to Bernstein coefficients on an interval. Entry (i, j) is the
 * coefficient of z^j in (1 + hi z)^i (1 + lo z)^(n-i), over C(n,j). Each row follows from the one before by trading one
 * factor, so the matrix costs O(n^2) integer operations.
 */
public final class BernsteinMatrices {
    /** The entries times the bits of each, beyond which building a matrix takes minutes. */
    private static final double LARGEST = 3e11;

    private final Workers workers;
    private final int columns;
    private final int degree;
    private final BigInteger scale;
    private final BigInteger lo;
    private final BigInteger hi;
    private final double entries;
    private final double bits;
    private final BigInteger[] binomials;
    private final BigInteger[] denominators;

    private BernsteinMatrices(int columns, int degree, RationalInterval span, Workers workers) {
        this.workers = workers;
        this.columns = columns;
        this.degree = degree;
        scale = Rationals.commonDenominator(span.lower(), span.upper());
        lo = Rationals.over(scale, span.lower());
        hi = Rationals.over(scale, span.upper());
        entries = (degree + 1.0) * columns;
        bits = degree + (double) columns * scale.max(lo.abs()).max(hi.abs()).bitLength();
        if (entries * bits > LARGEST) {
            throw new LimitException("the matrix for degree " + degree + " would need exact numbers of "
                    + Quantities.count(bits) + " bits; give the interval's ends with fewer digits");
        }
        binomials = Rationals.binomials(degree);
        denominators = timesPowers(scale);
    }

    /** The exact matrix for {@code columns} power coefficients, and a Bernstein degree at least as high. */
    public static ExactMatrix fromPower(int columns, int degree, RationalInterval span, Workers workers) {
        BernsteinMatrices rows = new BernsteinMatrices(columns, degree, span, workers);
        Resources.requireMemory("the exact matrix", rows.entries, rows.entries * (64 + rows.bits / 16));
        BigInteger[] numerators = new BigInteger[(degree + 1) * columns];
        rows.forEach((entry, k) -> numerators[k] = entry);
        return new ExactMatrix(degree + 1, columns, numerators, rows.denominators);
    }

    /** The same matrix correctly rounded, without ever holding more than one exact row. */
    public static Matrix roundedFromPower(int columns, int degree, RationalInterval span, Workers workers) {
        BernsteinMatrices rows = new BernsteinMatrices(columns, degree, span, workers);
        double[] entries = new double[(degree + 1) * columns];
        rows.forEach((entry, k) -> entries[k] = Rounding.nearest(entry, rows.denominators[k % columns]));
        return Matrix.of(degree + 1, columns, entries);
    }

    private BigInteger[] timesPowers(BigInteger base) {
        BigInteger[] products = new BigInteger[columns];
        BigInteger power = BigInteger.ONE;
        for (int j = 0; j < columns; j++, power = power.multiply(base)) {
            workers.advance(0);
            products[j] = binomials[j].multiply(power);
        }
        return products;
    }

    /** Visits each numerator with its place, row by row. With long ends even one row takes seconds. */
    private void forEach(ObjIntConsumer<BigInteger> visit) {
        BigInteger[] row = timesPowers(lo);
        for (int i = 0; i <= degree; i++) {
            BigInteger previous = BigInteger.ZERO;
            for (int j = 0; j < columns; j++) {
                workers.advance(0);
                visit.accept(row[j], i * columns + j);
                BigInteger quotient = row[j].subtract(previous.multiply(lo));
                row[j] = quotient.add(previous.multiply(hi));
                previous = quotient;
            }
        }
    }
}
