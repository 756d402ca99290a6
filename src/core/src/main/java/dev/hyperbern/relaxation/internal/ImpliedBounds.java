package dev.hyperbern.relaxation.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Finds finite bounds for variables that only the constraints bound. */
public final class ImpliedBounds {
    /** Heuristic: the linear program looks this many times further out than the rows' ends. Its answer is true beyond that too. */
    private static final double REACH = 1e5;

    private ImpliedBounds() {}

    /** Narrows the bounds in place, and returns whether any point may be left. Some bounds may stay infinite. */
    public static boolean narrow(Lifting lifting, Interval[] bounds) {
        for (int pass = 0; pass < 3; pass++) {
            if (!Propagation.narrow(lifting, bounds, Double.POSITIVE_INFINITY)) {
                return false;
            }
            if (Arrays.stream(bounds, 0, lifting.variables()).allMatch(Intervals::isFinite)) {
                return true;
            }
            byLinearRows(lifting, bounds);
        }
        return true;
    }

    /**
     * Propagation cannot bound |x| + |y| &lt;= 1, since each row has two free variables. Multipliers can, up to a
     * remainder on the free variables: with M their greatest size, each end is at most B + e M. If that holds for every
     * infinite end with e below 1, then M is at most B / (1 - e).
     */
    private static void byLinearRows(Lifting lifting, Interval[] bounds) {
        List<Row> rows = lifting.rows().stream()
                .filter(row -> Arrays.stream(row.columns()).allMatch(j -> j < lifting.variables()))
                .toList();
        Interval[] given = Arrays.copyOf(bounds, lifting.variables());
        int[] free = rows.stream()
                .flatMapToInt(row -> Arrays.stream(row.columns()))
                .filter(j -> !Intervals.isFinite(given[j]))
                .distinct()
                .toArray();
        double size = rows.stream()
                .map(Row::range)
                .flatMapToDouble(range -> DoubleStream.of(range.lower(), range.upper()))
                .filter(Double::isFinite)
                .map(Math::abs)
                .reduce(1, Math::max);
        Interval[] clipped =
                Arrays.stream(given).map(span -> clipped(span, REACH * size)).toArray(Interval[]::new);
        if (!LinearProgram.suits(clipped)) {
            return;
        }
        ScaledProgram simplex = new ScaledProgram(rows, clipped);
        double constant = 0;
        double slope = 0;
        for (int column : free) {
            for (double sign : new double[] {1, -1}) {
                double end = sign > 0 ? given[column].lower() : -given[column].upper();
                if (Double.isInfinite(end)) {
                    Row function = Row.of(new int[] {column}, new double[] {sign}, 0, 0);
                    SafeBound bound = SafeBound.of(
                            function, rows, simplex.minimise(function).multipliers(), given.length);
                    end = bound.fromRows();
                    double own = 0;
                    for (int j = 0; j < given.length; j++) {
                        Interval weight = bound.remainder()[j];
                        double share = Intervals.multiply(weight, given[j]).lower();
                        if (Double.isFinite(share)) {
                            end = Rounding.addDown(end, share);
                        } else if (Intervals.isFinite(given[j])) {
                            own = Double.POSITIVE_INFINITY;
                        } else {
                            own = Rounding.addUp(own, Intervals.magnitude(weight));
                        }
                    }
                    slope = Math.max(slope, own);
                }
                constant = Math.max(constant, -end);
            }
        }
        if (slope < 0.5) {
            Interval cube = new Interval(-2 * constant, 2 * constant);
            Arrays.stream(free).forEach(j -> Boxes.narrow(bounds, j, cube));
        }
    }

    private static Interval clipped(Interval span, double reach) {
        double anchor = Math.clamp(0, span.lower(), span.upper());
        return Intervals.isFinite(span)
                ? span
                : new Interval(Math.max(span.lower(), anchor - reach), Math.min(span.upper(), anchor + reach));
    }
}
