package dev.hyperbern.point.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.linear.internal.BandMatrix;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Minimises the objective plus quadratic penalties on the box, by projected Newton steps with Levenberg's damping. */
final class DampedNewton {
    // All of these are heuristics. The damping is relative to the size of the derivatives.
    private static final int MOST_STEPS = 150;
    private static final double FIRST_DAMPING = 1e-6;
    private static final double LEAST_DAMPING = 1e-18;
    private static final double SLIGHT_DAMPING = 1e-4;
    private static final double HOPELESS_DAMPING = 1e6;
    private static final double RELAXING = 10;
    private static final double REACH = 30;
    private static final double STIFFENING = 30;

    /** Heuristic: the operations that one factorisation may take, which limits the band of large models. */
    private static final double FACTOR_FLOPS = 1e7;

    /**
     * The function {@code weight * f + sum_c stiffness[c] / 2 * excess_c^2}, where the excess is
     * {@code g_c + shift[c]}, and counts when negative only if the constraint is two-sided.
     */
    record Penalty(double weight, double[] stiffness, double[] shifts, boolean[] twoSided) {
        double excess(int c, double value) {
            return twoSided[c] ? value + shifts[c] : Math.max(0, value + shifts[c]);
        }
    }

    private final List<SmoothFunction> functions;
    private final double[] lows;
    private final double[] highs;
    private final double[][] powers;
    private final BandMatrix hessian;
    private final Budget budget;

    DampedNewton(Model model, Budget budget) {
        this.budget = budget;
        functions = model.functions().stream()
                .map(function -> new SmoothFunction(function, budget))
                .toList();
        int size = model.size();
        lows = new double[size];
        highs = new double[size];
        Arrays.setAll(lows, v -> Rounding.nearest(model.span(v).lower()));
        Arrays.setAll(highs, v -> Rounding.nearest(model.span(v).upper()));
        int[] degrees = new int[size];
        Arrays.fill(degrees, 1);
        functions.forEach(function -> function.raiseDegrees(degrees));
        int band = model.conditions().isEmpty() ? functions.getFirst().band() : size - 1;
        powers = new double[size][];
        Arrays.setAll(powers, v -> new double[degrees[v] + 1]);
        hessian = new BandMatrix(size, Math.clamp(band, 0, (int) Math.sqrt(FACTOR_FLOPS / Math.max(1, size))));
    }

    /** How far a variable is likely to move: across its interval, unless that is vast beside the variable's own size. */
    private double reach(int variable, double[] x) {
        return Math.min(highs[variable] - lows[variable], REACH * (1 + Math.abs(x[variable])));
    }

    private double[][] powersAt(double[] x) {
        for (int v = 0; v < x.length; v++) {
            powers[v][0] = 1;
            for (int k = 1; k < powers[v].length; k++) {
                powers[v][k] = powers[v][k - 1] * x[v];
            }
        }
        return powers;
    }

    /** A measure of each function at a point: first the objective's, then the constraints'. */
    private double[] measure(double[] x, ToDoubleFunction<SmoothFunction> measure) {
        powersAt(x);
        return functions.stream().mapToDouble(measure).toArray();
    }

    double[] values(double[] x) {
        return measure(x, function -> function.value(powers));
    }

    double[] magnitudes(double[] x) {
        return measure(x, function -> function.magnitude(powers));
    }

    /** About how much each function would change across the box, at its slope here. */
    double[] slopes(double[] x) {
        double[] gradient = new double[x.length];
        return measure(x, function -> {
            Arrays.stream(function.variables()).forEach(v -> gradient[v] = 0);
            function.differentiate(powers, gradient, 0, hessian);
            return Arrays.stream(function.variables())
                    .mapToDouble(v -> Math.abs(gradient[v]) * reach(v, x))
                    .sum();
        });
    }

    private double merit(Penalty penalty, double[] x) {
        double sum = penalty.weight * functions.getFirst().value(powersAt(x));
        for (int c = 0; c < penalty.shifts.length; c++) {
            double excess = penalty.excess(c, functions.get(c + 1).value(powers));
            sum += penalty.stiffness[c] * excess * excess / 2;
        }
        return sum;
    }

    private double[] differentiate(Penalty penalty, double[] x) {
        hessian.clear();
        double[] gradient = new double[x.length];
        functions.getFirst().differentiate(powersAt(x), gradient, penalty.weight, hessian);
        Arrays.setAll(gradient, v -> penalty.weight * gradient[v]);
        double[] own = new double[x.length];
        for (int c = 0; c < penalty.shifts.length; c++) {
            SmoothFunction constraint = functions.get(c + 1);
            double force = penalty.stiffness[c] * penalty.excess(c, constraint.value(powers));
            if (force != 0 || penalty.twoSided[c]) {
                int[] variables = constraint.variables();
                for (int v : variables) {
                    own[v] = 0;
                }
                constraint.differentiate(powers, own, force, hessian);
                for (int k = 0; k < variables.length; k++) {
                    int i = variables[k];
                    gradient[i] += force * own[i];
                    for (int l = k; l >= 0 && i - variables[l] <= hessian.band(); l--) {
                        hessian.add(i, variables[l], penalty.stiffness[c] * own[i] * own[variables[l]]);
                    }
                }
            }
        }
        return gradient;
    }

    double[] minimise(Penalty penalty, double[] start) {
        double[] x = start;
        double merit = merit(penalty, x);
        double damping = FIRST_DAMPING;
        boolean[] held = new boolean[x.length];
        double[] shifts = new double[x.length];
        for (int step = 0; step < MOST_STEPS && !budget.isOutOfTime(); step++) {
            double[] gradient = differentiate(penalty, x);
            double scale = hold(x, gradient, held);
            double[] next = x;
            double after = merit;
            while (!(after < merit)) {
                next = new double[x.length];
                for (int v = 0; v < x.length; v++) {
                    next[v] = -gradient[v];
                    shifts[v] = damping * scale / reach(v, x) / reach(v, x);
                }
                if (!(scale > 0 && damping < HOPELESS_DAMPING)) {
                    return x;
                }
                if (hessian.solve(shifts, held, next)) {
                    if (advance(x, gradient, next) <= 4 * Rounding.UNIT * Math.abs(merit) && damping < SLIGHT_DAMPING) {
                        return x;
                    }
                    after = merit(penalty, next);
                }
                damping = after < merit ? Math.max(LEAST_DAMPING, damping / RELAXING) : damping * STIFFENING;
            }
            x = next;
            merit = after;
        }
        return x;
    }

    /** Holds the variables that press against an edge, and returns the size of the derivatives in the others. */
    private double hold(double[] x, double[] gradient, boolean[] held) {
        double scale = 0;
        for (int v = 0; v < x.length; v++) {
            double width = reach(v, x);
            held[v] = (x[v] <= lows[v] && gradient[v] >= 0) || (x[v] >= highs[v] && gradient[v] <= 0);
            scale = held[v]
                    ? scale
                    : Math.max(scale, width * (Math.abs(gradient[v]) + width * Math.abs(hessian.diagonal(v))));
        }
        return scale;
    }

    /** Turns a step into the point that it reaches inside the box, and returns the decrease that it promised. */
    private double advance(double[] x, double[] gradient, double[] step) {
        double promised = 0;
        for (int v = 0; v < x.length; v++) {
            promised -= gradient[v] * step[v];
            step[v] = Math.max(lows[v], Math.min(highs[v], x[v] + step[v]));
        }
        return promised;
    }
}
