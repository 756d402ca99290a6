package dev.hyperbern.relaxation.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.linear.internal.DualSimplex;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The linear relaxation of a problem within one set of bounds. */
public final class LinearProgram {
    /** Heuristic: the tableau is dense, so more columns than this take too long for each box. */
    private static final int MOST_COLUMNS = 400;

    /** Heuristic: a column is not worth narrowing once its width is this share of its size. */
    private static final double NARROW = 1e-9;

    private final Lifting lifting;
    private final Interval[] bounds;
    private final Row objective;
    private final List<Row> rows;

    /** For each column beyond the variables, the first of its envelope's rows; then their end. */
    private final int[] firstEnvelope;

    private final ScaledProgram simplex;

    /**
     * What solving found.
     *
     * @param lower at most the objective at every feasible point whose objective is at most the cut-off
     * @param point the relaxation's minimiser, with a value for every column
     * @param prices for each column beyond the variables, about what its envelope's slack costs the bound
     */
    public record Result(double lower, double[] point, double[] prices) {}

    /** The bounds are narrowed in place by later calls. */
    public LinearProgram(Lifting lifting, Interval[] bounds, double cutoff, Optional<double[]> near) {
        this.lifting = lifting;
        this.bounds = bounds;
        objective = lifting.objective(cutoff);
        rows = new ArrayList<>(lifting.rows());
        firstEnvelope = new int[bounds.length + 1];
        for (int column = lifting.variables(); column < bounds.length; column++) {
            firstEnvelope[column] = rows.size();
            rows.addAll(Envelopes.of(lifting, column, bounds, near));
        }
        firstEnvelope[bounds.length] = rows.size();
        rows.add(objective);
        simplex = new ScaledProgram(rows, bounds);
    }

    /** Whether a program can be made: there are not too many columns, and nothing near overflow. */
    public static boolean suits(Interval[] bounds) {
        return bounds.length <= MOST_COLUMNS
                && Arrays.stream(bounds).allMatch(column -> Intervals.magnitude(column) < 1e100);
    }

    /** Empty if it is proved that no feasible point has an objective of at most the cut-off. */
    public Optional<Result> minimise() {
        DualSimplex.Solution solution = simplex.minimise(objective);
        if (provesEmpty(solution)) {
            return Optional.empty();
        }
        SafeBound bound = bound(objective, solution);
        double lower = Rounding.addDown(
                bound.lower(bounds), lifting.objectiveConstant().lower());
        double[] prices = new double[bounds.length];
        for (int column = lifting.variables(); column < bounds.length; column++) {
            for (int r = firstEnvelope[column]; r < firstEnvelope[column + 1]; r++) {
                prices[column] += Math.abs(solution.multipliers()[r]);
            }
        }
        Result result = new Result(lower, simplex.point(), prices);
        return Propagation.narrow(bound.whereAtMost(objective.range().upper()), lifting, bounds)
                ? Optional.of(result)
                : Optional.empty();
    }

    /** Checks the solver's claim by its multipliers. */
    boolean provesEmpty(DualSimplex.Solution solution) {
        return solution.seemsInfeasible() && bound(SafeBound.NOTHING, solution).lower(bounds) > 0;
    }

    private SafeBound bound(Row function, DualSimplex.Solution solution) {
        return SafeBound.of(function, rows, solution.multipliers(), bounds.length);
    }

    /** Minimises and maximises each of these columns, and returns whether any point may be left. */
    public boolean narrow(int[] columns, Budget budget) {
        boolean[][] reached = new boolean[2][bounds.length];
        for (int side = 0; side < 2; side++) {
            for (int column : columns) {
                budget.check();
                // An end that some solution has reached cannot be moved.
                for (int other : columns) {
                    reached[0][other] |= simplex.isAtEnd(other, false);
                    reached[1][other] |= simplex.isAtEnd(other, true);
                }
                boolean wide = bounds[column].width() > NARROW * Intervals.magnitude(bounds[column]);
                if (wide && !reached[side][column] && !narrow(column, side == 0 ? 1 : -1)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean narrow(int column, double sign) {
        Row function = Row.of(new int[] {column}, new double[] {sign}, 0, 0);
        DualSimplex.Solution solution = simplex.minimise(function);
        if (solution.seemsInfeasible()) {
            return !provesEmpty(solution);
        }
        double least = bound(function, solution).lower(bounds);
        Interval beyond = new Interval(least, Double.POSITIVE_INFINITY);
        return Boxes.narrow(bounds, column, sign > 0 ? beyond : Intervals.negate(beyond));
    }
}
