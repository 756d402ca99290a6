package dev.hyperbern.pruned.internal;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.Coefficients;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds a low and a high value of a polynomial on a grid. It is continuous, so it takes every value between them. */
public final class AttainedValues {
    /** Heuristic: the steps across an interval. Twelve puts the control points of degrees up to 4 on the grid. */
    private static final int STEPS = 12;

    private AttainedValues() {}

    /**
     * Empty if the two values cannot be told apart from rounding.
     *
     * @param lowIndex an index of the patch, whose control point starts the search for the low value
     * @param sweeps of annealing; with none it only descends
     */
    public static Optional<Interval> between(
            Coefficients.Sparse polynomial, List<Axis> axes, int[] lowIndex, int[] highIndex, int sweeps) {
        Map<Axis, Matrix> built = new HashMap<>();
        List<Matrix> grid = axes.stream()
                .map(axis -> built.computeIfAbsent(axis, a -> a.powersOnGrid(a.columns() > 2 ? STEPS : 1)))
                .toList();
        Part whole = new Part(IntStream.range(0, axes.size()).toArray(), polynomial, grid);
        if (Double.isInfinite(whole.errorBound().after(1))) {
            return Optional.empty();
        }
        FactoredTerms terms = new FactoredTerms(whole, false);
        double lower = Rounding.addUp(best(terms, 1, nearest(lowIndex, axes, terms), sweeps), terms.error);
        double upper = Rounding.addDown(best(terms, -1, nearest(highIndex, axes, terms), sweeps), -terms.error);
        return lower <= upper ? Optional.of(new Interval(lower, upper)) : Optional.empty();
    }

    private static int[] nearest(int[] index, List<Axis> axes, FactoredTerms terms) {
        int[] point = new int[index.length];
        for (int v = 0; v < point.length; v++) {
            int steps = Math.max(1, axes.get(v).rows() - 1);
            point[v] = Math.round((float) index[v] * (terms.rows[v] - 1) / steps);
        }
        return point;
    }

    private static double best(FactoredTerms terms, int sign, int[] start, int sweeps) {
        Annealer annealer = new Annealer(terms, sign, start, 1);
        long descended = sign * terms.valueAt(annealer.run(0, () -> false));
        long annealed = sweeps == 0 ? descended : sign * terms.valueAt(annealer.run(sweeps, () -> false));
        return terms.fromUnits(sign * Math.min(descended, annealed));
    }
}
