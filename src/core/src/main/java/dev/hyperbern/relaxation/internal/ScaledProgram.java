package dev.hyperbern.relaxation.internal;

import dev.hyperbern.linear.internal.DualSimplex;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows and finite bounds as the solver needs them: the columns are scaled to [-1, 1], and each row and the objective to
 * a largest coefficient of 1. {@link SafeBound} turns the multipliers into a true bound, however wrong they are.
 */
final class ScaledProgram {
    private static final double TOLERANCE = 1e-11;

    /** Heuristic: a solve that takes more steps for each column is probably cycling. */
    private static final int STEPS_PER_COLUMN = 8;

    /** A row that can cut something off, with its bounds once it is divided by its scale. */
    private record Kept(int number, double scale, double lower, double upper) {}

    private final List<Row> rows;
    private final double[] centres;
    private final double[] radii;
    private final List<Kept> kept = new ArrayList<>();
    private final DualSimplex simplex;

    ScaledProgram(List<Row> rows, Interval[] bounds) {
        this.rows = rows;
        centres = Arrays.stream(bounds).mapToDouble(Intervals::middle).toArray();
        radii = Arrays.stream(bounds).mapToDouble(side -> side.width() / 2).toArray();
        for (int r = 0; r < rows.size(); r++) {
            offer(r, rows.get(r));
        }
        simplex = new DualSimplex(kept.size(), bounds.length, TOLERANCE);
        simplex.start(j -> centres[j] <= 0);
        for (int j = 0; j < bounds.length; j++) {
            simplex.bound(j, -1, 1);
        }
        for (int i = 0; i < kept.size(); i++) {
            Kept row = kept.get(i);
            simplex.bound(bounds.length + i, row.lower, row.upper);
            spread(rows.get(row.number), row.scale, simplex.row(i));
        }
    }

    /** The row is eased by the noise of its own evaluation. */
    private void offer(int number, Row row) {
        double reach = 0;
        double atCentre = 0;
        double size = 0;
        for (int k = 0; k < row.columns().length; k++) {
            double weight = Intervals.middle(row.coefficients()[k]);
            reach += Math.abs(weight) * radii[row.columns()[k]];
            atCentre += weight * centres[row.columns()[k]];
            size += Math.abs(weight * centres[row.columns()[k]]);
        }
        if (reach > 0 && Double.isFinite(reach + size)) {
            double noise = 8 * Rounding.UNIT * size;
            double low = Math.clamp(row.range().lower() - atCentre - noise, -reach, reach);
            double high = Math.clamp(row.range().upper() - atCentre + noise, -reach, reach);
            if (low > -reach || high < reach) {
                double scale = scale(row);
                kept.add(new Kept(number, scale, low / scale, high / scale));
            }
        }
    }

    /** The weight of a row's term on its scaled column, or zero if that overflows. */
    private double weight(Row row, int term) {
        double weight = Intervals.middle(row.coefficients()[term]) * radii[row.columns()[term]];
        return Double.isFinite(weight) ? weight : 0;
    }

    private double scale(Row row) {
        double largest = Double.MIN_NORMAL;
        for (int k = 0; k < row.columns().length; k++) {
            largest = Math.max(largest, Math.abs(weight(row, k)));
        }
        return largest;
    }

    private void spread(Row row, double scale, double[] dense) {
        for (int k = 0; k < row.columns().length; k++) {
            dense[row.columns()[k]] = weight(row, k) / scale;
        }
    }

    /** The last solve's point. */
    double[] point() {
        double[] point = new double[centres.length];
        for (int j = 0; j < point.length; j++) {
            point[j] =
                    centres[j] + (Double.isNaN(simplex.value(j)) ? 0 : radii[j] * Math.clamp(simplex.value(j), -1, 1));
        }
        return point;
    }

    /** Whether the last solve's point has a column at the given end of its bounds. */
    boolean isAtEnd(int column, boolean upperEnd) {
        return (upperEnd ? 1 : -1) * simplex.value(column) > 1 - 1e-3;
    }

    /** The multipliers are those of the rows as they were given. */
    DualSimplex.Solution minimise(Row objective) {
        double scale = scale(objective);
        double[] costs = new double[centres.length];
        spread(objective, scale, costs);
        DualSimplex.Solution solution = simplex.minimise(costs, STEPS_PER_COLUMN * costs.length + 20);
        double factor = solution.seemsInfeasible() ? 1 : scale;
        double[] multipliers = new double[rows.size()];
        for (int i = 0; i < kept.size(); i++) {
            multipliers[kept.get(i).number] = factor * solution.multipliers()[i] / kept.get(i).scale;
        }
        return new DualSimplex.Solution(solution.seemsInfeasible(), multipliers);
    }
}
