package dev.hyperbern.relaxation.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Minimises linear functions over rows and finite bounds, by the dual simplex method on a dense tableau. Every unknown
 * has two bounds, so any basis suits any objective, and each solve starts from the last. Nothing here is trusted:
 * {@link SafeBound} turns the multipliers into a true bound, however wrong they are.
 */
final class DualSimplex {
    // The columns are scaled to [-1, 1], and each row and the objective to a largest coefficient of 1.
    private static final double FEASIBLE = 1e-11;
    private static final double OPTIMAL = 1e-11;
    private static final double SMALLEST_PIVOT = 1e-9;

    /** Heuristic: a solve that takes more steps for each column is probably cycling. */
    private static final int STEPS_PER_COLUMN = 8;

    /**
     * The outcome of a solve.
     *
     * @param multipliers one for each row; if the rows seem to have no solution, they show that for a zero objective
     */
    record Solution(boolean seemsInfeasible, double[] multipliers) {}

    private final int width;
    private final double[] centres;
    private final double[] radii;
    private final double[] rowScales;

    /** The unknowns are the columns, then the rows' sums. */
    private final double[] lower;

    private final double[] upper;
    private final double[] values;

    /** Basic unknown i is row i of the tableau times the others. */
    private final double[][] tableau;

    private final int[] basic;
    private final int[] nonbasic;
    private final double[] reducedCosts;

    DualSimplex(List<Row> rows, Interval[] bounds) {
        width = bounds.length;
        centres = new double[width];
        radii = new double[width];
        rowScales = new double[rows.size()];
        lower = new double[width + rows.size()];
        upper = new double[lower.length];
        values = new double[lower.length];
        nonbasic = new int[width];
        reducedCosts = new double[width];
        for (int j = 0; j < width; j++) {
            centres[j] = Intervals.middle(bounds[j]);
            radii[j] = bounds[j].width() / 2;
            nonbasic[j] = j;
            lower[j] = -1;
            upper[j] = 1;
            values[j] = centres[j] > 0 ? -1 : 1;
        }
        basic = IntStream.range(0, rows.size())
                .filter(r -> scale(r, rows.get(r)))
                .map(r -> width + r)
                .toArray();
        tableau = new double[basic.length][width];
        for (int i = 0; i < basic.length; i++) {
            Row row = rows.get(basic[i] - width);
            for (int k = 0; k < row.columns().length; k++) {
                int j = row.columns()[k];
                tableau[i][j] = Intervals.middle(row.coefficients()[k]) * radii[j] / rowScales[basic[i] - width];
            }
        }
    }

    /** Returns whether the row can cut anything off. It is eased by the noise of its own evaluation. */
    private boolean scale(int number, Row row) {
        double largest = 0;
        double reach = 0;
        double atCentre = 0;
        double size = 0;
        for (int k = 0; k < row.columns().length; k++) {
            double weight = Intervals.middle(row.coefficients()[k]);
            largest = Math.max(largest, Math.abs(weight) * radii[row.columns()[k]]);
            reach += Math.abs(weight) * radii[row.columns()[k]];
            atCentre += weight * centres[row.columns()[k]];
            size += Math.abs(weight * centres[row.columns()[k]]);
        }
        if (!(largest > 0 && Double.isFinite(reach + size))) {
            return false;
        }
        double noise = 8 * Rounding.UNIT * size;
        double low = Math.clamp(row.range().lower() - atCentre - noise, -reach, reach);
        double high = Math.clamp(row.range().upper() - atCentre + noise, -reach, reach);
        rowScales[number] = largest;
        lower[width + number] = low / largest;
        upper[width + number] = high / largest;
        return low > -reach || high < reach;
    }

    /** The last solve's point. */
    double[] point() {
        double[] point = new double[width];
        Arrays.setAll(point, j -> centres[j] + (Double.isNaN(values[j]) ? 0 : radii[j] * Math.clamp(values[j], -1, 1)));
        return point;
    }

    /** Whether the last solve's point has a column at the given end of its bounds. */
    boolean isAtEnd(int column, boolean upperEnd) {
        return (upperEnd ? values[column] : -values[column]) > 1 - 1e-3;
    }

    Solution minimise(Row objective) {
        double scale = price(objective);
        for (int step = 0; step < STEPS_PER_COLUMN * width + 20; step++) {
            int row = mostViolated();
            if (row == basic.length) {
                break;
            }
            double direction = values[basic[row]] < lower[basic[row]] ? 1 : -1;
            int place = entering(tableau[row], direction);
            if (place == width) {
                double[] multipliers = multipliers(tableau[row], -direction);
                if (basic[row] >= width) {
                    multipliers[basic[row] - width] = direction / rowScales[basic[row] - width];
                }
                return new Solution(true, multipliers);
            }
            pivot(row, place, direction > 0 ? lower[basic[row]] : upper[basic[row]]);
        }
        return new Solution(false, multipliers(reducedCosts, scale));
    }

    private double[] multipliers(double[] weights, double factor) {
        double[] multipliers = new double[rowScales.length];
        for (int place = 0; place < width; place++) {
            if (nonbasic[place] >= width) {
                multipliers[nonbasic[place] - width] = factor * weights[place] / rowScales[nonbasic[place] - width];
            }
        }
        return multipliers;
    }

    /** Sets the reduced costs, and moves each nonbasic unknown to the end that they favour. Returns their scale. */
    private double price(Row objective) {
        double[] costs = new double[values.length];
        double scale = Double.MIN_NORMAL;
        for (int k = 0; k < objective.columns().length; k++) {
            int j = objective.columns()[k];
            double cost = Intervals.middle(objective.coefficients()[k]) * radii[j];
            costs[j] = Double.isFinite(cost) ? cost : 0;
            scale = Math.max(scale, Math.abs(costs[j]));
        }
        for (int place = 0; place < width; place++) {
            reducedCosts[place] = costs[nonbasic[place]] / scale;
        }
        for (int i = 0; i < basic.length; i++) {
            addScaled(costs[basic[i]] / scale, tableau[i], reducedCosts);
        }
        double[] ends = new double[width];
        for (int place = 0; place < width; place++) {
            int unknown = nonbasic[place];
            if (Math.abs(reducedCosts[place]) > OPTIMAL) {
                values[unknown] = reducedCosts[place] > 0 ? lower[unknown] : upper[unknown];
            }
            ends[place] = values[unknown];
        }
        for (int i = 0; i < basic.length; i++) {
            double sum = 0;
            for (int place = 0; place < width; place++) {
                sum += tableau[i][place] * ends[place];
            }
            values[basic[i]] = sum;
        }
        return scale;
    }

    /** The tableau's row whose unknown is furthest outside its bounds, or the number of rows if none is. */
    private int mostViolated() {
        int worst = basic.length;
        double most = FEASIBLE;
        for (int i = 0; i < basic.length; i++) {
            double below = lower[basic[i]] - values[basic[i]];
            double above = values[basic[i]] - upper[basic[i]];
            if (below > most || above > most) {
                worst = i;
                most = Math.max(below, above);
            }
        }
        return worst;
    }

    /** How fast a nonbasic unknown, leaving its bound, moves a row in the wanted direction. */
    private double pull(double[] row, int place, double direction) {
        int unknown = nonbasic[place];
        double free = lower[unknown] == upper[unknown] ? 0 : values[unknown] == lower[unknown] ? 1 : -1;
        return direction * free * row[place];
    }

    /** Harris's ratio test: of the places that nearly tie, the one with the largest pivot. The width if there is none. */
    private int entering(double[] row, double direction) {
        double limit = Double.POSITIVE_INFINITY;
        for (int place = 0; place < width; place++) {
            double pull = pull(row, place, direction);
            if (pull > SMALLEST_PIVOT && Math.abs(reducedCosts[place]) + OPTIMAL < limit * pull) {
                limit = (Math.abs(reducedCosts[place]) + OPTIMAL) / pull;
            }
        }
        int best = width;
        double strongest = SMALLEST_PIVOT;
        for (int place = 0; place < width; place++) {
            double pull = pull(row, place, direction);
            if (pull > strongest && Math.abs(reducedCosts[place]) <= limit * pull) {
                best = place;
                strongest = pull;
            }
        }
        return best;
    }

    /** Moves a row's unknown to a bound, and exchanges it with a nonbasic one. */
    private void pivot(int row, int place, double bound) {
        double[] own = tableau[row];
        double pivot = own[place];
        double step = (bound - values[basic[row]]) / pivot;
        for (int k = 0; k < width; k++) {
            own[k] /= -pivot;
        }
        own[place] = 1 / pivot;
        for (int i = 0; i < basic.length; i++) {
            if (i != row) {
                values[basic[i]] += step * tableau[i][place];
                substitute(tableau[i], place, own);
            }
        }
        substitute(reducedCosts, place, own);
        int leaving = basic[row];
        values[leaving] = bound;
        values[nonbasic[place]] += step;
        basic[row] = nonbasic[place];
        nonbasic[place] = leaving;
    }

    private static void substitute(double[] row, int place, double[] replacement) {
        double factor = row[place];
        row[place] = 0;
        addScaled(factor, replacement, row);
    }

    private static void addScaled(double factor, double[] in, double[] out) {
        if (factor != 0) {
            for (int k = 0; k < out.length; k++) {
                out[k] += factor * in[k];
            }
        }
    }
}
