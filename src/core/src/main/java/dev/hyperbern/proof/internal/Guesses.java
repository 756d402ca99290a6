package dev.hyperbern.proof.internal;

import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Terms;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Rational points that a local minimum in floating point may stand for. Nothing here has to be right. */
record Guesses(Statement statement, BigFraction[] near, MeteredAlgebra algebra) {
    /** Heuristic: how far off a descent may end, relative to the box. It ends far from a flat minimum. */
    private static final double[] REACHES = {1e-9, 1e-6, 1e-4, 1e-2};

    /** Heuristic: a constraint that comes this near, relative to the box, is taken to be met. */
    private static final double ACTIVE = 1e-7;

    /** Newton's method doubles the correct digits in each step, from about 8 to beyond these. */
    private static final int NEWTON_STEPS = 4;

    private static final MathContext WORKING = new MathContext(50);
    private static final double POLISHED_REACH = 1e-40;

    /** Simple fractions nearby, moved onto the linear constraints that are about as near. */
    List<BigFraction[]> simple() {
        return Arrays.stream(REACHES)
                .mapToObj(reach -> ontoLinear(simplest(near, reach), nearlyTight(Math.max(reach, ACTIVE))))
                .toList();
    }

    /** Newton's method on Lagrange's equations, for fractions that are too long to recognise in a double. */
    BigFraction[] polished() {
        List<Terms> tight = nearlyTight(ACTIVE);
        Terms lagrangian = statement.claim().terms();
        for (int c = 0; c < tight.size(); c++) {
            lagrangian = algebra.plus(
                    lagrangian, BigFraction.ONE, algebra.times(tight.get(c), Terms.variable(near.length + c)));
        }
        List<Terms> equations = new ArrayList<>(tight);
        for (int v : statement.variables()) {
            algebra.budget().spend(lagrangian.size());
            equations.add(lagrangian.derivative(v));
        }
        BigFraction[] point = Arrays.copyOf(simplest(near, Math.ulp(1.0)), near.length + tight.size());
        Arrays.fill(point, near.length, point.length, BigFraction.ZERO);
        if (equations.stream().allMatch(Terms::isLinear)) {
            return Arrays.copyOf(LinearSystem.of(equations, algebra).complete(point), near.length);
        }
        for (int step = 0; step < NEWTON_STEPS; step++) {
            point = newtonStep(equations, point);
        }
        return ontoLinear(simplest(point, POLISHED_REACH), tight);
    }

    private BigFraction[] newtonStep(List<Terms> equations, BigFraction[] from) {
        // The correction is small, so the slopes may be rounded, and elimination then meets shorter fractions.
        List<Terms> tangents = new ArrayList<>();
        for (Terms equation : equations) {
            Terms slope = algebra.slope(equation, from);
            Terms rough = new Terms(slope.monomials(), rounded(slope.coefficients(), MathContext.DECIMAL64));
            tangents.add(rough.plus(Rationals.round(algebra.value(equation, from), MathContext.DECIMAL64)));
        }
        BigFraction[] none = new BigFraction[from.length];
        Arrays.fill(none, BigFraction.ZERO);
        BigFraction[] correction = LinearSystem.of(tangents, algebra).complete(none);
        Arrays.setAll(correction, v -> from[v].add(correction[v]));
        return rounded(correction, WORKING);
    }

    private static BigFraction[] rounded(BigFraction[] values, MathContext digits) {
        return Arrays.stream(values).map(x -> Rationals.round(x, digits)).toArray(BigFraction[]::new);
    }

    private BigFraction[] simplest(BigFraction[] point, double reach) {
        BigFraction[] simple = statement.corner();
        for (int v : statement.variables()) {
            BigFraction radius = statement.box().get(v).width().multiply(Rationals.of(reach));
            algebra.budget().spend(-Math.log(reach), Rationals.bits(point[v]));
            simple[v] = Rationals.compare(point[v].abs(), radius) <= 0
                    ? BigFraction.ZERO
                    : Rationals.simplestBetween(point[v].subtract(radius), point[v].add(radius));
        }
        return simple;
    }

    /** The polynomials of the region that could be zero within this share of the box, nearest first. */
    private List<Terms> nearlyTight(double reach) {
        BigFraction[] widths =
                statement.box().stream().map(RationalInterval::width).toArray(BigFraction[]::new);
        record Distance(Terms terms, double share) {}
        List<Distance> close = new ArrayList<>();
        for (SignCondition condition : statement.region()) {
            Terms terms = condition.terms();
            double miss = Math.abs(Rounding.nearest(algebra.value(terms, near)));
            double share = miss
                    / Rounding.nearest(algebra.value(algebra.slope(terms, near).abs(), widths));
            if (share <= reach) {
                close.add(new Distance(terms, share));
            }
        }
        close.sort(Comparator.comparingDouble(Distance::share));
        return close.stream().map(Distance::terms).toList();
    }

    private BigFraction[] ontoLinear(BigFraction[] point, List<Terms> tight) {
        return LinearSystem.of(tight.stream().filter(Terms::isLinear).toList(), algebra)
                .complete(point);
    }
}
