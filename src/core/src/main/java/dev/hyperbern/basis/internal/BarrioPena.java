package dev.hyperbern.basis.internal;

import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * Barrio and Pena's conversions: from a basis to the derivatives at t = 0, and from those to another basis. Their
 * seven conversions are the ways to pair the two halves. Derivative m is kept divided by m!, which would overflow.
 */
final class BarrioPena<T> implements UnaryOperator<List<T>> {
    /** For a family, entry m of row k is pi(m) K(m,k) / m!. Lagrange's basis has only nodes, and Bernstein's neither. */
    private record Side<T>(List<List<T>> rows, List<T> nodes) {}

    private final Field<T> field;
    private final int length;
    private final List<T> binomials;
    private final Side<T> source;
    private final Side<T> target;

    /** The source's t is shift + stretch times the target's. */
    private final T shift;

    private final List<T> stretches;

    /** The tables are worked out in the field {@code fine}, and then narrowed to the one that the fibres are in. */
    <F> BarrioPena(Field<T> field, Field<F> fine, Function<F, T> narrow, Change change) {
        this.field = field;
        length = change.columns();
        Function<List<F>, List<T>> narrowed = row -> row.stream().map(narrow).toList();
        binomials = narrowed.apply(fine.binomials(length - 1));
        source = new Side<>(derivatives(fine, change.from(), narrowed), nodes(change.from()));
        target = new Side<>(derivatives(fine, change.to(), narrowed), nodes(change.to()));
        RationalInterval from = change.from().span();
        RationalInterval to = change.to().span();
        shift = field.of(to.lower().subtract(from.lower()).divide(from.width()));
        stretches = narrowed.apply(fine.powers(fine.of(to.width().divide(from.width())), length));
    }

    private List<T> nodes(PlacedBasis basis) {
        return basis.kind() instanceof LineProducts.Lagrange lagrange
                ? lagrange.points(length).stream().map(field::of).toList()
                : List.of();
    }

    /** Differentiating the three-term recurrence gives the paper's table for any family. */
    private <F> List<List<T>> derivatives(Field<F> fine, PlacedBasis basis, Function<List<F>, List<T>> narrowed) {
        List<List<F>> rows = new ArrayList<>();
        F zero = fine.of(0);
        BiFunction<Integer, Integer, F> entry =
                (k, m) -> m >= 0 && m <= k ? rows.get(k).get(m) : zero;
        for (int k = 0; basis.kind() instanceof Family && k < length; k++) {
            int last = k - 1;
            Family.Step step = basis.step(Math.max(0, last));
            F slope = fine.of(step.slope().multiply(basis.span().width()));
            F atOrigin = fine.of(step.slope().multiply(basis.span().lower()).add(step.offset()));
            F previous = fine.of(step.previous());
            IntFunction<F> next = m -> {
                F level = fine.multiply(atOrigin, entry.apply(last, m));
                F sum = fine.add(level, fine.multiply(slope, entry.apply(last, m - 1)));
                return fine.subtract(sum, fine.multiply(previous, entry.apply(last - 1, m)));
            };
            rows.add(k == 0 ? List.of(fine.of(1)) : fine.vector(k + 1, next));
        }
        return rows.stream().map(narrowed).toList();
    }

    @Override
    public List<T> apply(List<T> coefficients) {
        List<T> d = !source.rows.isEmpty()
                ? fromFamily(coefficients)
                : source.nodes.isEmpty() ? fromBernstein(coefficients) : fromValues(coefficients);
        for (int stage = 0; stage < length - 1 && !shift.equals(field.of(0)); stage++) {
            for (int j = length - 2; j >= stage; j--) {
                d.set(j, field.add(d.get(j), field.multiply(shift, d.get(j + 1))));
            }
        }
        List<T> moved = field.vector(length, m -> field.multiply(d.get(m), stretches.get(m)));
        return !target.rows.isEmpty() ? toFamily(moved) : target.nodes.isEmpty() ? toBernstein(moved) : toValues(moved);
    }

    /** Divided differences give Newton's form, which is then multiplied out, as Bjorck and Pereyra do. */
    private List<T> fromValues(List<T> d) {
        for (int k = 1; k < length; k++) {
            for (int i = length - 1; i >= k; i--) {
                T gap = field.subtract(source.nodes.get(i), source.nodes.get(i - k));
                d.set(i, field.divide(field.subtract(d.get(i), d.get(i - 1)), gap));
            }
        }
        for (int k = length - 2; k >= 0; k--) {
            for (int i = k; i < length - 1; i++) {
                d.set(i, field.subtract(d.get(i), field.multiply(source.nodes.get(k), d.get(i + 1))));
            }
        }
        return d;
    }

    private List<T> toValues(List<T> d) {
        return field.vector(length, i -> {
            T value = d.getLast();
            for (int m = length - 2; m >= 0; m--) {
                value = field.add(field.multiply(value, target.nodes.get(i)), d.get(m));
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
        return field.vector(length, m -> combination(source.rows, coefficients, m, m));
    }

    private List<T> toFamily(List<T> d) {
        for (int m = length - 1; m >= 0; m--) {
            T rest = field.subtract(d.get(m), combination(target.rows, d, m, m + 1));
            d.set(m, field.divide(rest, target.rows.get(m).get(m)));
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
