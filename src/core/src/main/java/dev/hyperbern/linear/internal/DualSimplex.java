package dev.hyperbern.linear.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The dual simplex method on a dense tableau whose entries are about 1 at most. The unknowns are the columns, then the
 * rows' sums. Each has two bounds, so any basis suits any objective, and each solve starts from the last. Nothing here
 * is trusted, and data that are not finite give only a useless answer.
 */
public final class DualSimplex {
    private static final double OPTIMAL = 1e-11;
    private static final double SMALLEST_PIVOT = 1e-9;

    /**
     * The outcome of a solve.
     *
     * @param multipliers a finite one for each row; if the rows seem to have no solution, they show that for a zero objective
     */
    public record Solution(boolean seemsInfeasible, double[] multipliers) {}

    private final int width;
    private final double tolerance;
    private final double[] lower;
    private final double[] upper;
    private final double[] values;

    /** Basic unknown i is row i of the tableau times the others. */
    private final double[][] tableau;

    private final int[] basic;
    private final int[] nonbasic;
    private final double[] reducedCosts;

    /** For each nonbasic unknown, 1 at its lower bound and -1 at its upper. */
    private final double[] inward;

    // Work space, with an entry for each nonbasic unknown.
    private final double[] ends;
    private final int[] candidates;
    private final double[] ratios;

    /** An unknown may lie outside its bounds by the tolerance. */
    public DualSimplex(int rows, int width, double tolerance) {
        this.width = width;
        this.tolerance = tolerance;
        lower = new double[width + rows];
        upper = new double[lower.length];
        values = new double[lower.length];
        tableau = new double[rows][width];
        basic = new int[rows];
        nonbasic = new int[width];
        reducedCosts = new double[width];
        inward = new double[width];
        ends = new double[width];
        candidates = new int[width];
        ratios = new double[width];
    }

    /** Begins a program, with each column at one of its bounds. Every {@link #row} must then be filled. */
    public void start(IntPredicate atUpper) {
        Arrays.setAll(basic, i -> width + i);
        Arrays.setAll(nonbasic, j -> j);
        Arrays.setAll(inward, j -> atUpper.test(j) ? -1 : 1);
    }

    public double[] row(int row) {
        return tableau[row];
    }

    /** Bounds may change between solves. */
    public void bound(int unknown, double least, double greatest) {
        lower[unknown] = least;
        upper[unknown] = greatest;
    }

    /** A column at the last solve's point. */
    public double value(int column) {
        return values[column];
    }

    /** Whether the last solve reached a point within all bounds. */
    public boolean isSolved() {
        return mostViolated() < 0;
    }

    /** The costs are those of the columns. */
    public Solution minimise(double[] costs, int mostSteps) {
        price(costs);
        for (int step = 0; step < mostSteps; step++) {
            int row = mostViolated();
            if (row < 0) {
                break;
            }
            int leaving = basic[row];
            double direction = values[leaving] < lower[leaving] ? 1 : -1;
            double bound = direction > 0 ? lower[leaving] : upper[leaving];
            int place = entering(tableau[row], direction, Math.abs(bound - values[leaving]));
            if (place < 0) {
                double[] multipliers = multipliers(tableau[row], -direction);
                if (leaving >= width) {
                    multipliers[leaving - width] = direction;
                }
                return new Solution(true, multipliers);
            }
            move(place, (bound - values[leaving]) / tableau[row][place]);
            values[leaving] = bound;
            inward[place] = direction;
            exchange(row, place);
        }
        return new Solution(false, multipliers(reducedCosts, 1));
    }

    private double[] multipliers(double[] weights, double sign) {
        double[] multipliers = new double[basic.length];
        for (int place = 0; place < width; place++) {
            if (nonbasic[place] >= width && Double.isFinite(weights[place])) {
                multipliers[nonbasic[place] - width] = sign * weights[place];
            }
        }
        return multipliers;
    }

    /** Sets the reduced costs, and moves each nonbasic unknown to the end that they favour. */
    private void price(double[] costs) {
        for (int place = 0; place < width; place++) {
            reducedCosts[place] = nonbasic[place] < width ? costs[nonbasic[place]] : 0;
        }
        for (int i = 0; i < basic.length; i++) {
            if (basic[i] < width && costs[basic[i]] != 0) {
                Elimination.subtract(-costs[basic[i]], tableau[i], reducedCosts);
            }
        }
        for (int place = 0; place < width; place++) {
            if (Math.abs(reducedCosts[place]) > OPTIMAL) {
                inward[place] = Math.copySign(1, reducedCosts[place]);
            }
            ends[place] = (inward[place] > 0 ? lower : upper)[nonbasic[place]];
            values[nonbasic[place]] = ends[place];
        }
        for (int i = 0; i < basic.length; i++) {
            double sum = 0;
            for (int place = 0; place < width; place++) {
                sum += tableau[i][place] * ends[place];
            }
            values[basic[i]] = sum;
        }
    }

    private double span(int place) {
        return upper[nonbasic[place]] - lower[nonbasic[place]];
    }

    /** The tableau's row whose unknown is furthest outside its bounds, or -1. */
    private int mostViolated() {
        int worst = -1;
        double most = tolerance;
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

    /**
     * The long-step ratio test: sends the cheapest unknowns to their other ends, until one could bring the row within
     * its bounds. Returns that one's place, or -1.
     */
    private int entering(double[] row, double direction, double violation) {
        int count = 0;
        for (int place = 0; place < width; place++) {
            double pull = direction * inward[place] * row[place];
            if (pull > SMALLEST_PIVOT && span(place) > 0) {
                candidates[count] = place;
                // Among costs that nearly tie, the larger pivot goes first.
                ratios[count++] = (Math.abs(reducedCosts[place]) + OPTIMAL) / pull;
            }
        }
        for (double left = violation; count > 0; count--) {
            int least = 0;
            double ratio = ratios[0];
            for (int k = 1; k < count; k++) {
                if (ratios[k] < ratio) {
                    least = k;
                    ratio = ratios[k];
                }
            }
            int place = candidates[least];
            left -= Math.abs(row[place]) * span(place);
            if (left <= tolerance) {
                return place;
            }
            move(place, inward[place] * span(place));
            inward[place] = -inward[place];
            candidates[least] = candidates[count - 1];
            ratios[least] = ratios[count - 1];
        }
        return -1;
    }

    private void move(int place, double step) {
        values[nonbasic[place]] += step;
        for (int i = 0; i < basic.length; i++) {
            values[basic[i]] += step * tableau[i][place];
        }
    }

    private void exchange(int row, int place) {
        double[] own = tableau[row];
        double scale = 1 / own[place];
        for (int k = 0; k < width; k++) {
            own[k] *= -scale;
        }
        own[place] = scale;
        for (int i = 0; i < basic.length; i++) {
            if (i != row) {
                substitute(tableau[i], place, own);
            }
        }
        substitute(reducedCosts, place, own);
        int leaving = basic[row];
        basic[row] = nonbasic[place];
        nonbasic[place] = leaving;
    }

    private static void substitute(double[] row, int place, double[] replacement) {
        double factor = row[place];
        if (factor != 0) {
            row[place] = 0;
            Elimination.subtract(-factor, replacement, row);
        }
    }
}
