package dev.hyperbern.grid.internal;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The inverse of a Bernstein collocation matrix as a product of bidiagonal factors: the multipliers of Neville
 * elimination, in closed form. For increasing nodes in [0, 1] they hold no cancellation, so the inverse is accurate
 * in floating point however ill-conditioned the matrix is.
 */
final class BidiagonalFactors<T> {
    private final Field<T> field;
    private final int n;
    private final List<Integer> order;

    /** Entry k of row i is the multiplier that clears column k. */
    private final List<List<T>> lower = new ArrayList<>();

    private final List<List<T>> upper = new ArrayList<>();
    private final List<T> pivots = new ArrayList<>();

    /** For distinct nodes, taken in the given order. A node equal to 1 is moved to the end: only there may it be. */
    BidiagonalFactors(Field<T> field, List<T> nodes, Comparator<T> preference, Workers workers) {
        this.field = field;
        n = nodes.size() - 1;
        T one = field.of(1);
        Comparator<T> oneLast = Comparator.comparing(one::equals);
        order = new ArrayList<>(IntStream.rangeClosed(0, n).boxed().toList());
        order.sort(Comparator.comparing(nodes::get, oneLast.thenComparing(preference)));
        List<T> x = field.vector(n + 1, i -> nodes.get(order.get(i)));
        List<T> rest = field.vector(n + 1, i -> field.subtract(one, x.get(i)));
        List<T> odds = field.vector(n, k -> field.divide(x.get(k), rest.get(k)));
        List<T> binomials = field.binomials(n);
        List<T> overRest = field.products(n + 1, k -> field.divide(one, rest.get(k)));
        for (int row = 0; row <= n; row++) {
            workers.advance(0);
            int i = row;
            List<T> gaps = field.products(i + 1, k -> field.subtract(x.get(i), x.get(k)));
            T power = field.powers(rest.get(i), n - i + 1).getLast();
            T spread = field.multiply(gaps.getLast(), overRest.get(i));
            pivots.add(field.multiply(field.multiply(binomials.get(i), power), spread));
            T weight = field.divide(field.of(n - i + 1), field.of(Math.max(1, i)));
            upper.add(field.vector(i, k -> field.multiply(weight, odds.get(k))));
            lower.add(i == 0 ? List.of() : lowerRow(x, rest, i));
        }
    }

    private List<T> lowerRow(List<T> x, List<T> rest, int i) {
        List<T> shrinking = field.powers(field.divide(rest.get(i), rest.get(i - 1)), n + 1);
        List<T> gaps = field.products(i, k -> {
            T gap = field.subtract(x.get(i), x.get(i - 1 - k));
            return field.divide(gap, field.subtract(x.get(i - 1), x.get(i - 2 - k)));
        });
        return field.vector(i, k -> {
            T ratio = field.divide(rest.get(i - k - 1), rest.get(i - 1));
            return field.multiply(field.multiply(shrinking.get(n - k), gaps.get(k)), ratio);
        });
    }

    /** The Bernstein coefficients with these values at the nodes, in O(n^2). */
    List<T> solve(List<T> values) {
        List<T> b = field.vector(n + 1, i -> values.get(order.get(i)));
        RowOperation<T> subtract = (i, j, by) -> b.set(i, field.subtract(b.get(i), field.multiply(by, b.get(j))));
        run(subtract, (pivot, i) -> b.set(i, field.divide(b.get(i), pivot)));
        return b;
    }

    /**
     * The inverse matrix in doubles: the factors applied to all columns of the identity at once. It is empty if a
     * multiplier or an entry underflows, which would spoil the entries' relative accuracy. A product may, since that
     * costs a normal sum no more than a rounding.
     */
    Optional<Matrix> inverse(Predicate<T> isZero, ToDoubleFunction<T> round) {
        int m = n + 1;
        double[] rows = new double[m * m];
        DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
        for (int i = 0; i < m; i++) {
            rows[i * m + order.get(i)] = 1;
        }
        RowOperation<T> subtract = (target, source, multiplier) -> {
            if (!isZero.test(multiplier)) {
                sizes.accept(subtractRow(rows, target * m, source * m, round.applyAsDouble(multiplier)));
            }
        };
        run(subtract, (pivot, i) -> sizes.accept(divideRow(rows, i * m, round.applyAsDouble(pivot))));
        return sizes.getMin() >= Double.MIN_NORMAL ? Optional.of(Matrix.of(m, m, rows)) : Optional.empty();
    }

    /** Returns the least size of the factor and of the entries that it reached. */
    private double subtractRow(double[] rows, int target, int source, double factor) {
        double least = Math.abs(factor);
        for (int j = 0; j <= n; j++) {
            if (rows[source + j] != 0) {
                rows[target + j] -= factor * rows[source + j];
                if (Math.abs(rows[target + j]) < least) {
                    least = Math.abs(rows[target + j]);
                }
            }
        }
        return least;
    }

    /** Returns the least size of the divisor and of the entries that were not zero. */
    private double divideRow(double[] rows, int from, double divisor) {
        double least = Math.abs(divisor);
        for (int j = from; j <= from + n; j++) {
            if (rows[j] != 0) {
                rows[j] /= divisor;
                least = Math.min(least, Math.abs(rows[j]));
            }
        }
        return least;
    }

    private interface RowOperation<T> {
        void subtract(int target, int source, T multiplier);
    }

    private void run(RowOperation<T> operation, ObjIntConsumer<T> divide) {
        for (int k = 0; k < n; k++) {
            for (int i = n; i > k; i--) {
                operation.subtract(i, i - 1, lower.get(i).get(k));
            }
        }
        for (int i = 0; i <= n; i++) {
            divide.accept(pivots.get(i), i);
        }
        for (int k = n - 1; k >= 0; k--) {
            for (int i = k + 1; i <= n; i++) {
                operation.subtract(i - 1, i, upper.get(i).get(k));
            }
        }
    }
}
