package dev.hyperbern.point.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds a local minimum in floating point, under constraints by the augmented Lagrangian method. */
public final class LocalDescent {
    // All of these are heuristics. Violations and margins are relative to a constraint's own scale.
    private static final int MOST_ROUNDS = 12;
    private static final double FIRST_PENALTY = 100;
    private static final double PENALTY_GROWTH = 6;
    private static final double CONVERGED_VIOLATION = 1e-9;
    private static final double USABLE_VIOLATION = 1e-4;
    private static final double FLAT_SCALE = 1e-3;
    private static final int ATTEMPTS = 5;
    private static final double FIRST_MARGIN = 8;
    private static final double MARGIN_GROWTH = 30;
    private static final double[] WIDE_MARGINS = {1e-6, 1e-4, 1e-2};

    /** A local minimum, which meets the constraints only roughly. Its value is infinite if it is far from them. */
    public record Minimum(double[] point, double value, double[] multipliers, double[] scales) {}

    private final DampedNewton newton;
    private final boolean[] equalities;

    /** Whether a strict inequality meets an equality, which may flatten so that only a wide margin shows in doubles. */
    private final boolean isOpen;

    public LocalDescent(Model model, Budget budget) {
        newton = new DampedNewton(model, budget);
        isOpen = model.hasEqualities() && model.conditions().stream().anyMatch(Condition::isStrict);
        equalities = new boolean[model.conditions().size()];
        for (int c = 0; c < equalities.length; c++) {
            equalities[c] = model.conditions().get(c).isEquality();
        }
    }

    public Minimum minimise(double[] start) {
        int count = equalities.length;
        double[] all = scales(start);
        double[] scales = Arrays.copyOfRange(all, 1, all.length);
        double[] stiffness = new double[count];
        double[] shifts = new double[count];
        double[] multipliers = new double[count];
        double weight = count == 0 ? 1 : FIRST_PENALTY * all[0];
        double[] x = start;
        double violation = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && violation > CONVERGED_VIOLATION; round++, weight *= PENALTY_GROWTH) {
            for (int c = 0; c < count; c++) {
                stiffness[c] = weight / scales[c] / scales[c];
                shifts[c] = multipliers[c] / stiffness[c];
            }
            DampedNewton.Penalty penalty = new DampedNewton.Penalty(1, stiffness, shifts, equalities);
            x = newton.minimise(penalty, x);
            violation = 0;
            double[] values = newton.values(x);
            for (int c = 0; c < count; c++) {
                double excess = penalty.excess(c, values[c + 1]);
                violation = Math.max(violation, Math.abs(excess - shifts[c]) / scales[c]);
                multipliers[c] = Double.isFinite(stiffness[c] * excess) ? stiffness[c] * excess : 0;
            }
        }
        return new Minimum(
                x, violation < USABLE_VIOLATION ? newton.values(x)[0] : Double.POSITIVE_INFINITY, multipliers, scales);
    }

    /** The point moved onto the constraints by the shortest way, whatever that does to the objective. */
    Minimum project(double[] start) {
        double[] scales = Arrays.copyOfRange(scales(start), 1, 1 + equalities.length);
        double[] none = new double[scales.length];
        double[] x = moveInside(new Minimum(start, 0, none, scales), 0);
        double[] values = newton.values(x);
        boolean feasible = IntStream.range(0, scales.length).allMatch(c -> {
            double value = values[c + 1];
            return (equalities[c] ? Math.abs(value) : value) < CONVERGED_VIOLATION * scales[c];
        });
        return new Minimum(x, feasible ? values[0] : Double.POSITIVE_INFINITY, none, scales);
    }

    private double[] scales(double[] x) {
        double[] slopes = newton.slopes(x);
        double[] magnitudes = newton.magnitudes(x);
        return IntStream.range(0, slopes.length)
                .mapToDouble(f -> slopes[f] + FLAT_SCALE * magnitudes[f])
                .map(scale -> scale > 0 ? scale : 1)
                .toArray();
    }

    /** How many ways {@link #moveInside} knows. */
    int attempts() {
        return equalities.length == 0 ? 1 : ATTEMPTS + (isOpen ? WIDE_MARGINS.length : 0);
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
        double[] magnitudes = newton.magnitudes(minimum.point);
        for (int c = 0; c < count; c++) {
            stiffness[c] = 1 / minimum.scales[c] / minimum.scales[c];
            double noise = Rounding.UNIT * (magnitudes[c + 1] + FLAT_SCALE * minimum.scales[c]);
            double margin = attempt < ATTEMPTS
                    ? FIRST_MARGIN * noise * Math.pow(MARGIN_GROWTH, attempt)
                    : WIDE_MARGINS[attempt - ATTEMPTS] * minimum.scales[c];
            margins[c] = equalities[c] ? 0 : margin;
            twoSided[c] = equalities[c] || (minimum.multipliers[c] > 0 && attempt < 2);
        }
        return count == 0
                ? minimum.point
                : newton.minimise(new DampedNewton.Penalty(0, stiffness, margins, twoSided), minimum.point);
    }
}
