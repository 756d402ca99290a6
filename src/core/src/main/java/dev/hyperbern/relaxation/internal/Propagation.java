package dev.hyperbern.relaxation.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import java.util.Optional;

/**
 * Narrows the columns' bounds by each definition and row in turn, forwards and backwards. It never cuts off a point
 * that satisfies the constraints and whose objective is at most the cut-off.
 */
public final class Propagation {
    /** Heuristic: another sweep follows one that took this share off some column, up to a limit. */
    private static final double PROGRESS = 0.1;

    private static final int MOST_SWEEPS = 12;

    private final Lifting lifting;
    private final Interval[] bounds;
    private boolean progressed;

    private Propagation(Lifting lifting, Interval[] bounds) {
        this.lifting = lifting;
        this.bounds = bounds;
    }

    /** Narrows the bounds in place, and returns whether any point may be left. An infinite cut-off cuts nothing. */
    public static boolean narrow(Lifting lifting, Interval[] bounds, double cutoff) {
        Propagation propagation = new Propagation(lifting, bounds);
        Row objective = lifting.objective(cutoff);
        for (int sweep = 0; sweep == 0 || (sweep < MOST_SWEEPS && propagation.progressed); sweep++) {
            propagation.progressed = false;
            if (!propagation.sweep(objective)) {
                return false;
            }
        }
        return true;
    }

    /** The same by one row alone. */
    static boolean narrow(Row row, Lifting lifting, Interval[] bounds) {
        return new Propagation(lifting, bounds).propagate(row);
    }

    private boolean sweep(Row objective) {
        boolean possible = true;
        for (int column = lifting.variables(); possible && column < bounds.length; column++) {
            possible = forwards(column);
        }
        for (int r = 0; possible && r < lifting.rows().size(); r++) {
            possible = propagate(lifting.rows().get(r));
        }
        possible = possible && propagate(objective);
        for (int column = bounds.length - 1; possible && column >= lifting.variables(); column--) {
            possible = backwards(column);
        }
        return possible;
    }

    private boolean forwards(int column) {
        return switch (lifting.definition(column)) {
            case Definition.Product(int left, int right) ->
                confine(column, Intervals.multiply(bounds[left], bounds[right]));
            case Definition.Power(int base, int exponent) -> confine(column, Intervals.power(bounds[base], exponent));
            case Definition.Sum(Row row) -> propagate(row);
            case Definition.Applied applied ->
                confine(column, applied.operator().enclose(applied.select(bounds)));
        };
    }

    private boolean invert(Definition.Applied applied, Interval value) {
        Interval[] operands = applied.select(bounds);
        boolean possible = applied.operator().invert(value, operands);
        for (int k = 0; possible && k < operands.length; k++) {
            possible = confine(applied.operands()[k], operands[k]);
        }
        return possible;
    }

    private boolean backwards(int column) {
        return switch (lifting.definition(column)) {
            case Definition.Product(int left, int right) ->
                set(left, Intervals.divideWithin(bounds[column], bounds[right], bounds[left]))
                        && set(right, Intervals.divideWithin(bounds[column], bounds[left], bounds[right]));
            case Definition.Power(int base, int exponent) ->
                set(base, Intervals.rootWithin(bounds[column], exponent, bounds[base]));
            case Definition.Sum(Row row) -> propagate(row);
            case Definition.Applied applied -> invert(applied, bounds[column]);
        };
    }

    /** Each term lies in the range less the other terms. Those are summed afresh, since subtracting would lose digits. */
    private boolean propagate(Row row) {
        int count = row.columns().length;
        Interval[] terms = new Interval[count];
        Interval[] later = new Interval[count + 1];
        later[count] = Intervals.ZERO;
        for (int k = count - 1; k >= 0; k--) {
            terms[k] = Intervals.multiply(row.coefficients()[k], bounds[row.columns()[k]]);
            later[k] = Intervals.add(terms[k], later[k + 1]);
        }
        Interval rest = row.range();
        if (later[0].lower() > rest.upper() || later[0].upper() < rest.lower()) {
            return false;
        }
        for (int k = 0; k < count; k++) {
            Interval allowed = Intervals.subtract(rest, later[k + 1]);
            int column = row.columns()[k];
            boolean cuts = allowed.lower() > terms[k].lower() || allowed.upper() < terms[k].upper();
            if (cuts && !set(column, Intervals.divideWithin(allowed, row.coefficients()[k], bounds[column]))) {
                return false;
            }
            rest = Intervals.subtract(rest, terms[k]);
        }
        return true;
    }

    private boolean confine(int column, Interval allowed) {
        return set(column, Intervals.intersect(bounds[column], allowed));
    }

    private boolean set(int column, Optional<Interval> narrower) {
        if (narrower.isEmpty()) {
            return false;
        }
        Interval before = bounds[column];
        bounds[column] = narrower.get();
        progressed |= narrower.get().width() < (1 - PROGRESS) * before.width()
                || (!Intervals.isFinite(before) && !before.equals(narrower.get()));
        return true;
    }
}
