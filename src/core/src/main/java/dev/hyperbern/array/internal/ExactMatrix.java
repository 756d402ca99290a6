package dev.hyperbern.array.internal;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.number.internal.Rounding;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A matrix of rationals as integers, row-major, with one denominator for each column. Nothing is reduced to lowest
 * terms, because greatest common divisors would cost more than the arithmetic.
 */
public record ExactMatrix(int rows, int columns, BigInteger[] numerators, BigInteger[] denominators) {
    /** From one vector for each column. */
    public static ExactMatrix ofColumns(int rows, List<ExactArray> columns) {
        int width = columns.size();
        BigInteger[] numerators = new BigInteger[rows * width];
        Arrays.setAll(numerators, k -> {
            BigInteger[] column = columns.get(k % width).numerators();
            return k / width < column.length ? column[k / width] : BigInteger.ZERO;
        });
        BigInteger[] denominators =
                columns.stream().map(ExactArray::denominator).toArray(BigInteger[]::new);
        return new ExactMatrix(rows, width, numerators, denominators);
    }

    public BigFraction get(int row, int column) {
        return BigFraction.of(numerators[row * columns + column], denominators[column]);
    }

    /** Every entry correctly rounded. */
    public Matrix rounded() {
        double[] entries = new double[numerators.length];
        Arrays.setAll(entries, k -> Rounding.nearest(numerators[k], denominators[k % columns]));
        return Matrix.of(rows, columns, entries);
    }

    public ExactMatrix abs() {
        return new ExactMatrix(
                rows, columns, Arrays.stream(numerators).map(BigInteger::abs).toArray(BigInteger[]::new), denominators);
    }
}
