package dev.hyperbern.roots.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.linear.internal.Elimination;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Guesses whether a curve or a surface of solutions passes through a box, or close by. No cutting would empty such a
 * box. A wrong guess costs time or sharpness, but never a root. It is one thread's work space.
 */
final class Continuum {
    /** Heuristic: how far from the centre a solution counts, in radii of the box. */
    private static final double REACH = 1.5;

    /** Heuristic: how far to step away from a solution, and how far apart two must then be, in radii of the box. */
    private static final double STEP = 0.4;

    private static final double APART = 0.01;

    /** Heuristic: a point is a solution if the equations can vanish within this share of its size. */
    private static final double BLUR = 1e-13;

    private static final int MOST_STEPS = 80;
    private static final int MOST_STALLS = 4;

    private final Equations equations;
    private final Budget budget;
    private final TaylorForm form;
    private final Elimination normalEquations;
    private final double[][] jacobian;
    private final double[] residuals;
    private final Interval[] blurred;

    Continuum(Equations equations, Frame frame, Budget budget) {
        this.budget = budget;
        this.equations = equations;
        form = new TaylorForm(equations, frame);
        normalEquations = new Elimination(equations.count(), equations.count(), budget);
        jacobian = new double[equations.count()][equations.variables()];
        residuals = new double[equations.count()];
        blurred = new Interval[equations.variables()];
    }

    /** Whether descent finds a solution near the box, and from points between solutions always finds new ones. */
    boolean seemsToCross(Interval[] box, Frame frame) {
        double[] first = new double[box.length];
        if (!descend(first, box, frame) || Arrays.stream(first).anyMatch(t -> Math.abs(t) > REACH)) {
            return false;
        }
        // Two unrelated directions, since one may be across the curve.
        for (int direction = 1; direction <= 2; direction++) {
            double[] second = first.clone();
            for (int v = 0; v < box.length; v++) {
                second[v] += Boxes.isCuttable(box[v]) ? STEP * StrictMath.sin(direction * (1 + 2.4 * v)) : 0;
            }
            if (descend(second, box, frame) && distance(first, second) > 2 * APART) {
                double[] third = new double[box.length];
                Arrays.setAll(third, v -> (first[v] + second[v]) / 2);
                return descend(third, box, frame) && Math.min(distance(first, third), distance(second, third)) > APART;
            }
        }
        return false;
    }

    private static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(v -> Math.abs(a[v] - b[v]))
                .max()
                .orElse(0);
    }

    /** Levenberg and Marquardt's method, on a point that is measured in radii from the centre of the box. */
    private boolean descend(double[] point, Interval[] box, Frame frame) {
        double best = Double.POSITIVE_INFINITY;
        for (int step = 0, stalls = 0; step < MOST_STEPS && stalls < MOST_STALLS && !budget.isOutOfTime(); step++) {
            if (!Arrays.stream(point).allMatch(t -> Math.abs(t) < 4 * REACH) || !expandAt(point, box, frame)) {
                return false;
            }
            if (IntStream.range(0, residuals.length)
                    .allMatch(e -> Math.abs(form.coefficients(e)[0]) <= form.variation(e) + form.error(e))) {
                return true;
            }
            double residual = linearise(box);
            stalls += residual < 0.9 * best ? 0 : 1;
            best = Math.min(best, residual);
            move(point, Math.min(1e-3, 0.1 * residual) + 1e-14);
        }
        return false;
    }

    private boolean expandAt(double[] point, Interval[] box, Frame frame) {
        for (int v = 0; v < box.length; v++) {
            double radius = Boxes.radius(box[v]);
            double x = Math.clamp(Intervals.middle(box[v]) + radius * point[v], -1e308, 1e308);
            double blur = BLUR * Math.max(Math.abs(x), Math.min(1, radius)) + Double.MIN_NORMAL;
            blurred[v] = new Interval(x - blur, x + blur);
        }
        return form.expand(frame, blurred);
    }

    /** Scales each equation to a gradient of length 1, and returns the sum of the squares of their values. */
    private double linearise(Interval[] box) {
        double sum = 0;
        for (int e = 0; e < equations.count(); e++) {
            double[] gradient = jacobian[e];
            form.linearPart(e, gradient);
            double size = form.variation(e) + form.error(e);
            for (int v = 0; v < box.length; v++) {
                gradient[v] *= Boxes.radius(box[v]) / Boxes.radius(blurred[v]) / size;
            }
            double length = Math.sqrt(dot(gradient, gradient)) + 1;
            for (int v = 0; v < box.length; v++) {
                gradient[v] /= length;
            }
            residuals[e] = form.coefficients(e)[0] / size / length;
            sum += residuals[e] * residuals[e];
        }
        return sum;
    }

    /** Takes the shortest step that about solves the linearised equations. */
    private void move(double[] point, double damping) {
        for (int e = 0; e < jacobian.length; e++) {
            for (int other = 0; other < jacobian.length; other++) {
                normalEquations.row(e)[other] = dot(jacobian[e], jacobian[other]) + (e == other ? damping : 0);
            }
        }
        normalEquations.run(e -> 1);
        for (int i = 0; i < jacobian.length; i++) {
            int pivot = normalEquations.pivot(i);
            double multiplier = dot(normalEquations.weights(i), residuals);
            for (int v = 0; pivot >= 0 && v < point.length; v++) {
                point[v] -= multiplier * jacobian[pivot][v];
            }
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
