package dev.hyperbern.basis.internal;

import dev.hyperbern.number.internal.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Barrio and Pena's conversions: from a basis to the derivatives at t = 0, and from those to another basis. Their
 * seven conversions are the ways to pair the two halves. Derivative m is kept divided by m!, which would overflow.
 */
final class BarrioPena<T> implements UnaryOperator<List<T>> {
    private final Field<T> field;
    private final int length;
    private final List<T> binomials;

    /** For a family, entry m of row k is pi(m) K(m,k) / m!; for other bases there are no rows. */
    private final List<List<T>> source;

    private final List<List<T>> target;

    /** For Lagrange's basis, the nodes; for other bases there are none. */
    private final List<T> sourceNodes;

    private final List<T> targetNodes;

    /** The source's t is shift + stretch times the target's. */
    private final T shift;

    private final List<T> stretches;

    /** The tables are worked out in the field {@code fine}, and then narrowed to the one that the fibres are in. */
    <F> BarrioPena(Field<T> field, Field<F> fine, Function<F, T> narrow, Change change) {
        this.field = field;
        length = change.columns();
        UnaryOperator<BigFraction> perWidth = x -> x.divide(change.from().span().width());
        Function<List<F>, List<T>> narrowed = row -> row.stream().map(narrow).toList();
        binomials = narrowed.apply(fine.binomials(length - 1));
        source = derivatives(fine, change.from(), length).stream().map(narrowed).toList();
        target = derivatives(fine, change.to(), length).stream().map(narrowed).toList();
        sourceNodes = nodes(change.from());
        targetNodes = nodes(change.to());
        shift = field.of(perWidth.apply(
                change.to().span().lower().subtract(change.from().span().lower())));
        stretches = narrowed.apply(
                fine.powers(fine.of(perWidth.apply(change.to().span().width())), length));
    }

    private List<T> nodes(PlacedBasis basis) {
        return basis.kind() instanceof LineProducts.Lagrange lagrange
                ? lagrange.points(length).stream().map(field::of).toList()
                : List.of();
    }

    /** Differentiating the three-term recurrence gives the paper's table for any family. */
    private static <F> List<List<F>> derivatives(Field<F> field, PlacedBasis basis, int length) {
        List<List<F>> rows = new ArrayList<>();
        F zero = field.of(0);
        BiFunction<Integer, Integer, F> entry =
                (k, m) -> m >= 0 && m <= k ? rows.get(k).get(m) : zero;
        for (int k = 0; basis.kind() instanceof Family && k < length; k++) {
            int last = k - 1;
            Family.Step step = basis.step(Math.max(0, last));
            F slope = field.of(step.slope().multiply(basis.span().width()));
            F atOrigin = field.of(step.slope().multiply(basis.span().lower()).add(step.offset()));
            F previous = field.of(step.previous());
            IntFunction<F> next = m -> {
                F sum = field.add(
                        field.multiply(atOrigin, entry.apply(last, m)),
                        field.multiply(slope, entry.apply(last, m - 1)));
                return field.subtract(sum, field.multiply(previous, entry.apply(last - 1, m)));
            };
            rows.add(k == 0 ? List.of(field.of(1)) : field.vector(k + 1, next));
        }
        return rows;
    }

    @Override
    public List<T> apply(List<T> coefficients) {
        List<T> d = !source.isEmpty()
                ? fromFamily(coefficients)
                : sourceNodes.isEmpty() ? fromBernstein(coefficients) : fromValues(coefficients);
        for (int stage = 0; stage < length - 1 && !shift.equals(field.of(0)); stage++) {
            for (int j = length - 2; j >= stage; j--) {
                d.set(j, field.add(d.get(j), field.multiply(shift, d.get(j + 1))));
            }
        }
        List<T> moved = field.vector(length, m -> field.multiply(d.get(m), stretches.get(m)));
        return !target.isEmpty() ? toFamily(moved) : targetNodes.isEmpty() ? toBernstein(moved) : toValues(moved);
    }

    /** Divided differences give Newton's form, which is then multiplied out, as Bjorck and Pereyra do. */
    private List<T> fromValues(List<T> d) {
        for (int k = 1; k < length; k++) {
            for (int i = length - 1; i >= k; i--) {
                T gap = field.subtract(sourceNodes.get(i), sourceNodes.get(i - k));
                d.set(i, field.divide(field.subtract(d.get(i), d.get(i - 1)), gap));
            }
        }
        for (int k = length - 2; k >= 0; k--) {
            for (int i = k; i < length - 1; i++) {
                d.set(i, field.subtract(d.get(i), field.multiply(sourceNodes.get(k), d.get(i + 1))));
            }
        }
        return d;
    }

    private List<T> toValues(List<T> d) {
        return field.vector(length, i -> {
            T value = d.getLast();
            for (int m = length - 2; m >= 0; m--) {
                value = field.add(field.multiply(value, targetNodes.get(i)), d.get(m));
            }
            return value;
        });
    }

    private List<T> fromBernstein(List<T> b) {
        sweep(b, field::subtract);
        return field.vector(length, m -> field.multiply(b.get(m), binomials.get(m)));
    }

    /** Repeated sums; the paper's own scheme is the same in exact arithmetic, but loses four digits at degree 20. */
    private List<T> toBernstein(List<T> d) {
        List<T> b = field.vector(length, m -> field.divide(d.get(m), binomials.get(m)));
        sweep(b, field::add);
        return b;
    }

    private void sweep(List<T> values, BinaryOperator<T> operation) {
        for (int k = 1; k < length; k++) {
            for (int i = length - 1; i >= k; i--) {
                values.set(i, operation.apply(values.get(i), values.get(i - 1)));
            }
        }
    }

    private List<T> fromFamily(List<T> coefficients) {
        return field.vector(length, m -> combination(source, coefficients, m, m));
    }

    private List<T> toFamily(List<T> d) {
        for (int m = length - 1; m >= 0; m--) {
            T rest = field.subtract(d.get(m), combination(target, d, m, m + 1));
            d.set(m, field.divide(rest, target.get(m).get(m)));
        }
        return d;
    }

    private T combination(List<List<T>> table, List<T> coefficients, int m, int first) {
        T sum = field.of(0);
        for (int k = length - 1; k >= first; k--) {
            sum = field.add(sum, field.multiply(table.get(k).get(m), coefficients.get(k)));
        }
        return sum;
    }
}
