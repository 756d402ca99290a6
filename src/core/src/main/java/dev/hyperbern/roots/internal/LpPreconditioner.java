package dev.hyperbern.roots.internal;

import dev.hyperbern.linear.internal.DualSimplex;
import java.util.Arrays;
import java.util.Optional;

/**
 * Finds the sum of the equations that moves one end of one variable furthest. On a wide box that is far better than
 * the inverse Jacobian. It is the dual of a linear program in which every monomial is an unknown with its own bounds.
 * Nothing here is trusted, since any weights give a true {@link Combination}.
 */
final class LpPreconditioner {
    private static final double TOLERANCE = 1e-7;

    /** Heuristic: a larger tableau costs more than the boxes that it saves. */
    private static final int MOST_ENTRIES = 10_000;

    private final Equations equations;

    /** Its first column is the monomial 1, and the variables follow. */
    private final DualSimplex simplex;

    private final double[] costs;
    private final double[] rowScales;

    /** For each variable, whether a solution has reached its lower end, and its upper. Then that cannot move. */
    private final boolean[] reached;

    private LpPreconditioner(Equations equations) {
        this.equations = equations;
        simplex = new DualSimplex(equations.count(), equations.columns(), TOLERANCE);
        costs = new double[equations.columns()];
        rowScales = new double[equations.count()];
        reached = new boolean[2 * equations.variables()];
        for (int column = 0; column < equations.columns(); column++) {
            simplex.bound(column, column == 0 ? 1 : equations.isSquare(column) ? 0 : -1, 1);
        }
    }

    /** Empty if there is nothing to choose, or the tableau would be too large. */
    static Optional<LpPreconditioner> of(Equations equations) {
        double entries = (double) equations.count() * (equations.columns() + equations.count());
        return equations.count() < 2 || entries > MOST_ENTRIES
                ? Optional.empty()
                : Optional.of(new LpPreconditioner(equations));
    }

    /** Narrows ranges of t within the cube, and returns whether any point is left. */
    boolean narrow(TaylorForm form, Combination row, double[] from, double[] to) {
        load(form);
        for (int end = 0; end < reached.length; end++) {
            if (reached[end]) {
                continue;
            }
            double[] weights = solve(end, from, to);
            boolean useful = false;
            for (int e = 0; e < weights.length; e++) {
                weights[e] *= rowScales[e];
                useful |= weights[e] != 0;
            }
            if (useful) {
                form.combine(weights, row);
                if (!row.narrow(from, to)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Nothing may be left from the last box, since which that was depends on the threads. */
    private void load(TaylorForm form) {
        Arrays.fill(reached, false);
        simplex.start(column -> false);
        for (int e = 0; e < rowScales.length; e++) {
            double[] entries = simplex.row(e);
            Arrays.fill(entries, 0);
            rowScales[e] = 1 / (form.variation(e) + form.error(e));
            int[] columns = equations.layout(e).columns();
            for (int slot = 0; slot < columns.length; slot++) {
                entries[columns[slot]] = rowScales[e] * form.coefficients(e)[slot];
            }
            double error = rowScales[e] * form.error(e);
            simplex.bound(costs.length + e, -error, error);
        }
    }

    /** The multipliers of the scaled equations that bound an end, or that seem to leave no solution. */
    private double[] solve(int end, double[] from, double[] to) {
        for (int v = 0; v < from.length; v++) {
            simplex.bound(1 + v, from[v], to[v]);
            costs[1 + v] = v != end / 2 ? 0 : end % 2 == 0 ? 1 : -1;
        }
        double[] multipliers = simplex.minimise(costs, 3 * rowScales.length + 3).multipliers();
        if (simplex.isSolved()) {
            for (int v = 0; v < from.length; v++) {
                double slack = 0.02 * (to[v] - from[v]);
                reached[2 * v] |= simplex.value(1 + v) <= from[v] + slack;
                reached[2 * v + 1] |= simplex.value(1 + v) >= to[v] - slack;
            }
        }
        return multipliers;
    }
}
