package dev.hyperbern.roots.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import java.util.Optional;

/**
 * Narrows a cube by a polynomial's Bernstein patch, after Mourrain and Pavone, "Subdivision methods for solving
 * polynomial equations". Seen along any axis, the graph lies in the convex hull of the control points, so the zeros lie
 * where that hull meets zero.
 */
final class HullClipping {
    /** Heuristic: a patch pays for itself up to this many entries for each column of the equations. */
    private static final int ENTRIES_PER_COLUMN = 8;

    /** Covers the few roundings in placing a crossing within [-1, 1]. */
    private static final double MARGIN = 16 * Rounding.UNIT;

    private final int[] lengths;
    private final int[] strides;
    private final int[] places;
    private final Matrix[] matrices;
    private final double gamma;
    private final double[] least;
    private final double[] greatest;
    private double[] patch;
    private double[] spare;

    private HullClipping(Equations equations, int[] degrees, Budget budget) {
        lengths = Arrays.stream(degrees).map(degree -> degree + 1).toArray();
        strides = new int[degrees.length];
        int size = 1;
        for (int v = degrees.length - 1; v >= 0; v--) {
            strides[v] = size;
            size *= lengths[v];
        }
        places = new int[equations.columns()];
        Arrays.setAll(places, column -> equations.monomial(column).offset(strides));
        matrices = new Matrix[degrees.length];
        Workers workers = budget.watching(Workers.SERIAL);
        Arrays.setAll(
                matrices, v -> Axis.of(degrees[v], RationalInterval.SYMMETRIC).rounded(workers));
        gamma = Rounding.gamma(Arrays.stream(lengths).sum() + 2.0 * lengths.length + places.length);
        least = new double[Arrays.stream(lengths).max().orElse(0)];
        greatest = new double[least.length];
        patch = new double[size];
        spare = new double[size];
    }

    /** Empty if the patch would be too large. */
    static Optional<HullClipping> of(Equations equations, Budget budget) {
        int[] degrees = Terms.degrees(equations.terms(), equations.variables());
        Arrays.setAll(degrees, v -> Math.max(1, degrees[v]));
        double size = Arrays.stream(degrees).asDoubleStream().reduce(1, (product, degree) -> product * (degree + 1));
        return size > (double) ENTRIES_PER_COLUMN * equations.columns() || equations.hasLumps()
                ? Optional.empty()
                : Optional.of(new HullClipping(equations, degrees, budget));
    }

    /** Narrows ranges of t within the cube to where the row can be zero, and returns whether any point is left. */
    boolean narrow(Combination row, double[] lower, double[] upper) {
        Arrays.fill(patch, 0);
        double size = 0;
        for (int column = 0; column < places.length; column++) {
            patch[places[column]] = row.coefficients()[column];
            size += Math.abs(row.coefficients()[column]);
        }
        // No entry of the matrices is larger than 1, so no sum overflows and no error grows.
        double error = row.error() + gamma * size;
        if (!Double.isFinite(4 * (size + error))) {
            return true;
        }
        for (int v = 0; v < lengths.length; v++) {
            transform(v);
        }
        System.arraycopy(patch, 0, spare, 0, patch.length);
        for (int v = 0; v < lengths.length; v++) {
            project(v, error);
            int degree = lengths[v] - 1;
            double from = Math.max(crossing(least, degree, false), crossing(greatest, degree, false));
            double to = -Math.max(crossing(least, degree, true), crossing(greatest, degree, true));
            lower[v] = Math.max(lower[v], from);
            upper[v] = Math.min(upper[v], to);
            if (lower[v] > upper[v]) {
                return false;
            }
        }
        return true;
    }

    /** Transforms the first axis and makes it the last, so that the inner loop is long for every axis. */
    private void transform(int variable) {
        int length = lengths[variable];
        int rest = patch.length / length;
        Matrix matrix = matrices[variable];
        Arrays.fill(spare, 0);
        for (int j = 0; j < length; j++) {
            for (int k = 0; k < rest; k++) {
                double value = patch[j * rest + k];
                for (int i = value == 0 ? length : 0; i < length; i++) {
                    spare[k * length + i] += matrix.get(i, j) * value;
                }
            }
        }
        double[] done = spare;
        spare = patch;
        patch = done;
    }

    /**
     * For each index on one axis, bounds the least entry from below, and minus the greatest. The axes before it have
     * been folded away, into least entries in the patch and greatest ones in the spare. This folds it away too.
     */
    private void project(int variable, double error) {
        int stride = strides[variable];
        for (int i = 0; i < lengths[variable]; i++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < stride; k++) {
                low = Math.min(low, patch[i * stride + k]);
                high = Math.max(high, spare[i * stride + k]);
                patch[k] = Math.min(patch[k], patch[i * stride + k]);
                spare[k] = Math.max(spare[k], spare[i * stride + k]);
            }
            least[i] = Math.nextDown(low - error);
            greatest[i] = Math.nextDown(-high - error);
        }
    }

    /** At most the first t, counted from either end, at which the hull of these heights is not above zero. */
    private static double crossing(double[] heights, int degree, boolean reversed) {
        double first = Double.POSITIVE_INFINITY;
        int positive = 0;
        while (positive <= degree && heights[reversed ? degree - positive : positive] > 0) {
            positive++;
        }
        for (int j = positive; positive > 0 && j <= degree; j++) {
            double below = heights[reversed ? degree - j : j];
            for (int i = 0; below <= 0 && i < positive; i++) {
                double above = heights[reversed ? degree - i : i];
                first = Math.min(first, i + (j - i) * (above / (above - below)));
            }
        }
        return positive == 0 ? -1 : 2 * first / degree - 1 - MARGIN;
    }
}
