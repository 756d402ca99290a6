package dev.hyperbern.roots.internal;

import dev.hyperbern.linear.internal.Elimination;
import java.util.Arrays;
import java.util.Optional;

/**
 * Finds the sum of the equations that moves one end of one variable furthest. On a wide box that is far better than
 * the inverse Jacobian. It is the dual of a linear program in which every monomial is an unknown with its own bounds.
 * The program has just one row for each equation, so the dual simplex method takes long steps, across many unknowns at
 * once. Nothing here is trusted, since any weights give a true {@link Combination}.
 */
final class BestWeights {
    private static final double FEASIBLE = 1e-7;
    private static final double SMALLEST_PIVOT = 1e-9;
    private static final double NEGLIGIBLE = 1e-3;

    /** Heuristic: a larger tableau costs more than the boxes that it saves. */
    private static final int MOST_ENTRIES = 10_000;

    private final Equations equations;

    /** Each row sums to zero. The unknowns are the columns, of which the first is 1, and a zero for each equation. */
    private final double[][] tableau;

    private final double[] lower;
    private final double[] upper;
    private final double[] values;
    private final double[] costs;
    private final int[] basic;
    private final double[] weights;
    private final double[] rowScales;
    private final int[] candidates;
    private final double[] ratios;

    /** For each variable, whether a solution has reached its lower end, and its upper. Then that cannot move. */
    private final boolean[] reached;

    private BestWeights(Equations equations) {
        this.equations = equations;
        int width = equations.columns() + equations.count();
        tableau = new double[equations.count()][width];
        lower = new double[width];
        upper = new double[width];
        values = new double[width];
        costs = new double[width];
        basic = new int[tableau.length];
        weights = new double[tableau.length];
        rowScales = new double[tableau.length];
        candidates = new int[width];
        ratios = new double[width];
        reached = new boolean[2 * equations.variables()];
        for (int column = 0; column < equations.columns(); column++) {
            lower[column] = column == 0 ? 1 : equations.isSquare(column) ? 0 : -1;
            upper[column] = 1;
        }
    }

    /** Empty if there is nothing to choose, or the tableau would be too large. */
    static Optional<BestWeights> of(Equations equations) {
        double entries = (double) equations.count() * (equations.columns() + equations.count());
        return equations.count() < 2 || entries > MOST_ENTRIES
                ? Optional.empty()
                : Optional.of(new BestWeights(equations));
    }

    /** Narrows ranges of t within the cube, and returns whether any point is left. */
    boolean narrow(TaylorForm form, Combination row, double[] from, double[] to) {
        load(form);
        for (int end = 0; end < reached.length; end++) {
            if (reached[end]) {
                continue;
            }
            System.arraycopy(from, 0, lower, 1, from.length);
            System.arraycopy(to, 0, upper, 1, to.length);
            int best = solve(1 + end / 2, end % 2 == 0 ? 1 : -1);
            if (best >= 0) {
                for (int e = 0; e < weights.length; e++) {
                    weights[e] = tableau[best][equations.columns() + e] * rowScales[e];
                }
                form.combine(weights, row);
                if (!row.narrow(from, to)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void load(TaylorForm form) {
        Arrays.fill(reached, false);
        for (int e = 0; e < tableau.length; e++) {
            Arrays.fill(tableau[e], 0);
            rowScales[e] = 1 / (form.variation(e) + form.error(e));
            int[] columns = equations.layout(e).columns();
            for (int slot = 0; slot < columns.length; slot++) {
                tableau[e][columns[slot]] = rowScales[e] * form.coefficients(e)[slot];
            }
            basic[e] = equations.columns() + e;
            tableau[e][basic[e]] = 1;
            upper[basic[e]] = rowScales[e] * form.error(e);
            lower[basic[e]] = -upper[basic[e]];
        }
        // Nothing may be left from the last box, since which that was depends on the threads.
        Arrays.fill(lower, 1, 1 + equations.variables(), -1);
        System.arraycopy(lower, 0, values, 0, values.length);
    }

    /** Minimises a column times a sign. Returns the row that bounds it, or that seems to have no solution, or -1. */
    private int solve(int column, double sign) {
        Arrays.fill(costs, 0);
        costs[column] = sign;
        int own = rowOf(column);
        if (own >= 0) {
            Elimination.subtract(sign, tableau[own], costs);
        }
        for (int j = 0; j < values.length; j++) {
            values[j] = costs[j] > 0 || (costs[j] == 0 && values[j] < upper[j]) ? lower[j] : upper[j];
        }
        for (int step = 0; step < 3 * tableau.length + 3; step++) {
            int worst = mostViolated();
            if (worst < 0) {
                for (int v = 1; v <= equations.variables(); v++) {
                    double slack = 0.02 * (upper[v] - lower[v]);
                    reached[2 * v - 2] |= values[v] <= lower[v] + slack;
                    reached[2 * v - 1] |= values[v] >= upper[v] - slack;
                }
                break;
            }
            int entering = entering(worst);
            if (entering < 0) {
                return worst;
            }
            pivot(worst, entering);
        }
        return rowOf(column);
    }

    private int rowOf(int column) {
        int row = basic.length - 1;
        while (row >= 0 && basic[row] != column) {
            row--;
        }
        return row;
    }

    /** Works out the basic unknowns, and returns the row of the one furthest outside its bounds, or -1. */
    private int mostViolated() {
        int worst = -1;
        double most = FEASIBLE;
        for (int i = 0; i < tableau.length; i++) {
            double[] entries = tableau[i];
            values[basic[i]] = 0;
            double even = 0;
            double odd = values.length % 2 == 0 ? 0 : entries[values.length - 1] * values[values.length - 1];
            for (int j = 1; j < values.length; j += 2) {
                even += entries[j - 1] * values[j - 1];
                odd += entries[j] * values[j];
            }
            double value = -even - odd;
            values[basic[i]] = value;
            double violation = Math.max(lower[basic[i]] - value, value - upper[basic[i]]);
            if (violation > most) {
                worst = i;
                most = violation;
            }
        }
        return worst;
    }

    /** Sends the cheapest unknowns to their other ends, until one could bring the row within its bounds. */
    private int entering(int row) {
        double[] entries = tableau[row];
        int leaving = basic[row];
        double bound = values[leaving] < lower[leaving] ? lower[leaving] : upper[leaving];
        double direction = Math.signum(values[leaving] - bound);
        double violation = Math.abs(values[leaving] - bound);
        values[leaving] = bound;
        // Unknowns that together could do little would only lengthen the search.
        double negligible = Math.max(SMALLEST_PIVOT, NEGLIGIBLE * violation / entries.length);
        int count = 0;
        for (int j = 1; j < entries.length; j++) {
            double pull = direction * (values[j] == lower[j] ? entries[j] : -entries[j]);
            if (pull > negligible && j != leaving) {
                candidates[count] = j;
                // Among equal costs, the larger pivot goes first.
                ratios[count++] = (Math.abs(costs[j]) + SMALLEST_PIVOT) / pull;
            }
        }
        while (count > 0) {
            int least = 0;
            double ratio = ratios[0];
            for (int k = 1; k < count; k++) {
                if (ratios[k] < ratio) {
                    least = k;
                    ratio = ratios[k];
                }
            }
            int j = candidates[least];
            violation -= Math.abs(entries[j]) * (upper[j] - lower[j]);
            if (violation <= 0) {
                return j;
            }
            values[j] = values[j] == lower[j] ? upper[j] : lower[j];
            count--;
            candidates[least] = candidates[count];
            ratios[least] = ratios[count];
        }
        return -1;
    }

    private void pivot(int row, int column) {
        double[] own = tableau[row];
        double scale = 1 / own[column];
        for (int j = 0; j < own.length; j++) {
            own[j] *= scale;
        }
        own[column] = 1;
        for (int i = 0; i < tableau.length; i++) {
            if (i != row && tableau[i][column] != 0) {
                Elimination.subtract(tableau[i][column], own, tableau[i]);
            }
        }
        Elimination.subtract(costs[column], own, costs);
        basic[row] = column;
    }
}
