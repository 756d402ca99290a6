package dev.hyperbern.search.internal;

import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;

/** Finds a local minimum in floating point, under constraints by the augmented Lagrangian method. */
final class LocalDescent {
    private static final int MOST_ROUNDS = 12;

    /** A local minimum, which meets the constraints only roughly. Its value is infinite if it is far from them. */
    record Minimum(double[] point, double value, double[] multipliers, double[] scales) {}

    private final DampedNewton newton;
    private final boolean[] equalities;

    LocalDescent(Model model) {
        newton = new DampedNewton(model);
        equalities = new boolean[model.conditions().size()];
        for (int c = 0; c < equalities.length; c++) {
            equalities[c] = model.conditions().get(c).isEquality();
        }
    }

    Minimum minimise(double[] start) {
        int count = equalities.length;
        double[] scales = new double[count];
        double[] stiffness = new double[count];
        double[] shifts = new double[count];
        double[] multipliers = new double[count];
        Arrays.setAll(scales, c -> scale(c + 1, start));
        double weight = count == 0 ? 1 : 100 * scale(0, start);
        double[] x = start;
        double violation = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && violation > 1e-9; round++, weight *= 6) {
            for (int c = 0; c < count; c++) {
                stiffness[c] = weight / scales[c] / scales[c];
                shifts[c] = multipliers[c] / stiffness[c];
            }
            DampedNewton.Penalty penalty = new DampedNewton.Penalty(1, stiffness, shifts, equalities);
            x = newton.minimise(penalty, x);
            violation = 0;
            for (int c = 0; c < count; c++) {
                double excess = penalty.excess(c, newton.value(c + 1, x));
                violation = Math.max(violation, Math.abs(excess - shifts[c]) / scales[c]);
                multipliers[c] = Double.isFinite(stiffness[c] * excess) ? stiffness[c] * excess : 0;
            }
        }
        return new Minimum(x, violation < 1e-4 ? newton.value(0, x) : Double.POSITIVE_INFINITY, multipliers, scales);
    }

    private double scale(int function, double[] x) {
        double scale = newton.slope(function, x) + 1e-3 * newton.magnitude(function, x);
        return scale > 0 ? scale : 1;
    }

    /** How many ways {@link #moveInside} knows. */
    int attempts() {
        return equalities.length == 0 ? 1 : 5;
    }

    /**
     * Moves the point onto the equalities, and inside the inequalities by more than rounding. The first attempts stay
     * on the active constraints, where the optimum is; later ones take a wider margin and any feasible point.
     */
    double[] moveInside(Minimum minimum, int attempt) {
        int count = equalities.length;
        double[] stiffness = new double[count];
        double[] margins = new double[count];
        boolean[] twoSided = new boolean[count];
        for (int c = 0; c < count; c++) {
            stiffness[c] = 1 / minimum.scales[c] / minimum.scales[c];
            double noise = Rounding.UNIT * (newton.magnitude(c + 1, minimum.point) + 1e-3 * minimum.scales[c]);
            margins[c] = equalities[c] ? 0 : 8 * noise * Math.pow(30, attempt);
            twoSided[c] = equalities[c] || (minimum.multipliers[c] > 0 && attempt < 2);
        }
        return count == 0
                ? minimum.point
                : newton.minimise(new DampedNewton.Penalty(0, stiffness, margins, twoSided), minimum.point);
    }
}
