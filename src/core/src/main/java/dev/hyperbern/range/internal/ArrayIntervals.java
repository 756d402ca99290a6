package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Products;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.polynomial.internal.DensePolynomial;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/**
 * Interval arithmetic on a large array of coefficients, without making terms of it.
 *
 * @param maps for each axis, rows whose columns span the values of its basis polynomials, with those at the ends first
 *     and last; none if there was no time to build them
 */
public record ArrayIntervals(DensePolynomial polynomial, List<Matrix> maps) {
    /** Heuristic: reading more entries than this takes more than a moment. */
    private static final double MOST_ENTRIES = 1 << 25;

    /** Matrices of modest degree are built well within this. */
    static final Duration GRACE = Duration.ofMillis(300);

    /** The maps for these axes, if they can be had in a moment. */
    public static List<Matrix> hulls(List<Axis> axes) {
        Workers workers = Budget.of(GRACE).watching(Workers.SERIAL);
        try {
            return axes.stream().map(axis -> axis.hull(workers)).toList();
        } catch (Budget.Spent | LimitException unaffordable) {
            return List.of();
        }
    }

    private boolean isReadable() {
        return !maps.isEmpty() && Indices.count(polynomial.coefficients().shape()) <= MOST_ENTRIES;
    }

    public Interval range() {
        if (maps.isEmpty()) {
            return Intervals.EVERYTHING;
        }
        if (isReadable()) {
            return over(maps);
        }
        double size = largest();
        return new Interval(-size, size);
    }

    /** At least the size of any value, from the largest entry alone. */
    private double largest() {
        double size = ErrorBound.majorant(polynomial.largest());
        for (Matrix map : maps) {
            double sum = Arrays.stream(ErrorBound.columnBounds(map)).reduce(0, Rounding::addUp);
            size = Rounding.multiplyUp(size, sum);
        }
        return size;
    }

    /** Two numbers between the values at the lowest and the highest corner. */
    Optional<Interval> betweenCorners() {
        if (!isReadable()) {
            return Optional.empty();
        }
        Interval first = over(maps.stream().map(map -> map.rowRange(0, 1)).toList());
        Interval last = over(maps.stream()
                .map(map -> map.rowRange(map.rows() - 1, map.rows()))
                .toList());
        double lower = Math.min(first.upper(), last.upper());
        double upper = Math.max(first.lower(), last.lower());
        return lower <= upper ? Optional.of(new Interval(lower, upper)) : Optional.empty();
    }

    /** Each end is a sum of products like any coefficient, so the usual bound covers its rounding. */
    private Interval over(List<Matrix> rows) {
        List<Matrix> least = columnwise(rows, Math::min);
        List<Matrix> greatest = columnwise(rows, Math::max);
        List<Matrix> sizes = columnwise(rows, (a, b) -> Math.max(Math.abs(a), Math.abs(b)));
        double error = ErrorBound.ofDense(polynomial.largest(), sizes).after(ErrorBound.roundings(sizes));
        if (Double.isInfinite(error)) {
            return Intervals.EVERYTHING;
        }
        Interval sum = sum(least, greatest, 0, 0, new double[rows.getLast().columns()]);
        return new Interval(Rounding.addDown(sum.lower(), -error), Rounding.addUp(sum.upper(), error));
    }

    private static List<Matrix> columnwise(List<Matrix> maps, DoubleBinaryOperator pick) {
        return maps.stream().map(map -> columnwise(map, pick)).toList();
    }

    private static Matrix columnwise(Matrix map, DoubleBinaryOperator pick) {
        double[] row = new double[map.columns()];
        for (int i = 0; i < map.rows(); i++) {
            for (int j = 0; j < row.length; j++) {
                row[j] = i == 0 ? map.get(i, j) : pick.applyAsDouble(row[j], map.get(i, j));
            }
        }
        return Matrix.of(1, row.length, row);
    }

    private Interval sum(List<Matrix> least, List<Matrix> greatest, int axis, long block, double[] fibre) {
        int length = least.get(axis).columns();
        boolean last = axis == maps.size() - 1;
        if (last) {
            polynomial.coefficients().read(block * length, fibre, 0, length);
        }
        double lower = 0;
        double upper = 0;
        for (int j = 0; j < length; j++) {
            Interval inner =
                    last ? new Interval(fibre[j], fibre[j]) : sum(least, greatest, axis + 1, block * length + j, fibre);
            double a = least.get(axis).get(0, j);
            double b = greatest.get(axis).get(0, j);
            lower += Products.least(inner.lower(), inner.upper(), a, b);
            upper += Products.greatest(inner.lower(), inner.upper(), a, b);
        }
        return new Interval(lower, upper);
    }
}
