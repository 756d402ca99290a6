package dev.hyperbern.point.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.RationalIntervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.point.internal.Incumbent.Standing;
import dev.hyperbern.point.internal.LocalDescent.Minimum;
import dev.hyperbern.polynomial.internal.Terms;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Proposes points to the incumbent. Nothing here has to be right, since every point is checked exactly. */
public final class PointFinder {
    private static final int DOUBLE_DIGITS = 17;

    /** Heuristic: optima often lie at numbers with this few digits, or at zero if they come this near it. */
    private static final MathContext ROUND_NUMBER = new MathContext(7);

    private static final double NEARLY_ZERO = 1e-9;

    /** Heuristic: the digits that a descent gets right on a boundary. */
    private static final MathContext ON_BOUNDARY = new MathContext(12);

    /** Heuristic: how far a simple fraction may be. A descent ends far from a singular solution. */
    private static final double[] REACHES = {1e-9, 1e-5, 1e-2};

    /** Heuristic: a coordinate within this share of its size from an edge is taken to lie on it. */
    private static final double AT_EDGE = 1e-6;

    /** Heuristic: a local minimum that gains less than this share is the one already known. */
    private static final double NO_GAIN = 1e-13;

    /** Heuristic: values within this share belong to one local minimum. */
    private static final double SAME_MINIMUM = 1e-7;

    /** Heuristic: how many variables are tried at a simple value. */
    private static final int MOST_PINNED = 4;

    private final Model model;
    private final Incumbent incumbent;
    private final boolean wantsFractions;
    private final boolean descends;
    private final LocalDescent descent;
    private final Budget budget;

    /** Whether the objective is linear in each variable, if there are no constraints. */
    private final boolean[] isLinear;

    private double[] multipliers;

    public PointFinder(Model model, Incumbent incumbent, boolean wantsFractions, boolean descends, Budget budget) {
        this.budget = budget;
        this.model = model;
        this.incumbent = incumbent;
        this.wantsFractions = wantsFractions;
        this.descends = descends;
        descent = new LocalDescent(model, budget);
        isLinear = new boolean[model.size()];
        if (model.hasTerms() && model.conditions().isEmpty()) {
            int[] degrees = model.objective().terms().degrees(model.size());
            IntStream.range(0, degrees.length).forEach(v -> isLinear[v] = degrees[v] <= 1);
        }
        multipliers = new double[model.conditions().size()];
    }

    /** The constraints' multipliers at the best local minimum. */
    public double[] multipliers() {
        return multipliers;
    }

    private double leastValue() {
        return incumbent.hasDoubtful() ? incumbent.doubtfulUpper() : incumbent.upper();
    }

    public void descendFrom(double[] start) {
        if (!descends) {
            return;
        }
        Minimum minimum = descent.minimise(start);
        double best = incumbent.upper();
        if (!(minimum.value() < best - NO_GAIN * Math.abs(minimum.value()))
                && incumbent.best().isPresent()) {
            // A point from elsewhere may have got there first, but has no multipliers.
            boolean same = Math.abs(minimum.value() - best) < SAME_MINIMUM * (1 + Math.abs(best));
            multipliers = same ? minimum.multipliers() : multipliers;
            return;
        }
        double before = leastValue();
        offerMinimum(minimum);
        boolean gained = incumbent.upper() < best || leastValue() < before;
        multipliers = gained ? minimum.multipliers() : multipliers;
    }

    /** Offers the feasible point nearest to this one, if its value is below what is wanted. */
    public void projectFrom(double[] start, double wanted) {
        if (descends) {
            Minimum projected = descent.project(start);
            if (projected.value() < wanted) {
                offerMinimum(projected);
            }
        }
    }

    private void offerMinimum(Minimum minimum) {
        boolean usable = Double.isFinite(minimum.value())
                && Arrays.stream(minimum.point()).allMatch(Double::isFinite);
        if (!offerInside(minimum) && usable) {
            BigFraction[] near =
                    decimals(minimum.point(), x -> BigDecimal.valueOf(x).round(ON_BOUNDARY));
            if (offer(onBoundary(near)) != Standing.FEASIBLE && !offerOnFace(minimum.point())) {
                offerSimpleFractions(near);
                offerAtSimpleValues(minimum.point());
            }
        }
    }

    /** A curve of singular solutions can only be verified at its rational points, so a variable is set to a simple value. */
    private void offerAtSimpleValues(double[] near) {
        for (int v = 0; v < Math.min(near.length, MOST_PINNED) && incumbent.hasDoubtful(); v++) {
            BigFraction coordinate = Rationals.of(near[v]);
            BigFraction reach = coordinate.abs().add(1).divide(4);
            BigFraction simple = Rationals.simplestBetween(coordinate.subtract(reach), coordinate.add(reach));
            if (model.span(v).contains(simple)) {
                List<RationalInterval> face = new ArrayList<>(model.box());
                face.set(v, new RationalInterval(simple, simple));
                PointFinder finder = on(face);
                Minimum projected = finder.project(near);
                if (Double.isFinite(projected.value())) {
                    finder.offerSimpleFractions(finder.decimals(projected.point(), BigDecimal::valueOf));
                }
            }
        }
    }

    private PointFinder on(List<RationalInterval> face) {
        budget.check();
        return new PointFinder(model.on(face, budget), incumbent, wantsFractions, descends, budget);
    }

    /** The feasible point nearest to one that may lie outside the box. */
    private Minimum project(double[] near) {
        BigFraction[] clamped = decimals(near, BigDecimal::valueOf);
        return descent.project(
                Arrays.stream(clamped).mapToDouble(Rounding::nearest).toArray());
    }

    /** Moves a local minimum further and further inside the inequalities, and returns whether it became feasible. */
    private boolean offerInside(Minimum minimum) {
        for (int attempt = 0; attempt < descent.attempts() && (attempt == 0 || !budget.isOutOfTime()); attempt++) {
            double[] inside = descent.moveInside(minimum, attempt);
            if (Arrays.stream(inside).allMatch(Double::isFinite) && offerRounded(inside)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Fixes the variables that are at an edge or at zero, and tries again there. Equations such as x * y = 0 then
     * vanish, and so do those that depend on the others at a degenerate vertex.
     */
    private boolean offerOnFace(double[] near) {
        List<RationalInterval> face = IntStream.range(0, near.length)
                .mapToObj(v -> pinned(near[v], model.span(v)))
                .toList();
        if (face.equals(model.box())) {
            return false;
        }
        PointFinder finder = on(face);
        return finder.offerInside(finder.project(near));
    }

    private static RationalInterval pinned(double coordinate, RationalInterval span) {
        double reach = AT_EDGE * Math.min(Rounding.nearest(span.width()), 1 + Math.abs(coordinate));
        return Stream.of(span.lower(), span.upper(), BigFraction.ZERO)
                .filter(edge -> span.contains(edge) && Math.abs(Rounding.nearest(edge) - coordinate) <= reach)
                .findFirst()
                .map(edge -> new RationalInterval(edge, edge))
                .orElse(span);
    }

    /** Offers the point and the round numbers beside it. Returns whether the point itself is feasible. */
    private boolean offerRounded(double[] near) {
        BigFraction[] full = decimals(near, BigDecimal::valueOf);
        BigFraction[] round = decimals(
                near,
                x -> Math.abs(x) < NEARLY_ZERO
                        ? BigDecimal.ZERO
                        : BigDecimal.valueOf(x).round(ROUND_NUMBER));
        Standing rounded = offer(round);
        return (Arrays.equals(full, round) ? rounded : offer(full)) == Standing.FEASIBLE;
    }

    /** Offers a point of the box: as decimals, which every reader of JSON takes, unless only the fraction will do. */
    public void offerExact(BigFraction[] exact) {
        BigFraction[] decimal = new BigFraction[exact.length];
        Arrays.setAll(decimal, v -> inside(exact[v], v, DOUBLE_DIGITS + Rationals.bits(exact[v]) / 3));
        Standing standing = offer(decimal);
        if ((standing != Standing.FEASIBLE || wantsFractions) && !Arrays.equals(exact, decimal)) {
            offer(exact);
        }
        if (standing == Standing.UNVERIFIED) {
            offerSimpleFractions(exact);
        }
    }

    /** Krawczyk's test fails at a singular solution, but one that is a simple fraction can be checked exactly. */
    private void offerSimpleFractions(BigFraction[] near) {
        BigFraction[] tried = near;
        for (double reach : REACHES) {
            BigFraction[] simple = new BigFraction[near.length];
            Arrays.setAll(simple, v -> simpleFraction(near[v], v, reach));
            if (!Arrays.equals(simple, tried) && offer(simple.clone()) == Standing.FEASIBLE) {
                return;
            }
            tried = simple;
        }
    }

    /** The simplest fraction within reach, if it is simpler than chance would give; else the coordinate itself. */
    private BigFraction simpleFraction(BigFraction coordinate, int variable, double reach) {
        BigFraction radius = coordinate.abs().add(1).multiply(Rationals.of(reach));
        BigFraction simplest = Rationals.simplestBetween(coordinate.subtract(radius), coordinate.add(radius));
        double denominator = Rationals.denominator(simplest).doubleValue();
        boolean striking = denominator * denominator * reach < 0.1;
        return striking && model.span(variable).contains(simplest) ? simplest : coordinate;
    }

    private BigFraction[] decimals(double[] near, DoubleFunction<BigDecimal> rounding) {
        BigFraction[] point = new BigFraction[near.length];
        Arrays.setAll(point, v -> inside(Rationals.of(rounding.apply(near[v])), v, DOUBLE_DIGITS));
        return point;
    }

    /** The nearest point of the variable's interval, as a decimal if one with this many digits lies inside. */
    private BigFraction inside(BigFraction coordinate, int variable, int digits) {
        RationalInterval span = model.span(variable);
        BigFraction clamped = RationalIntervals.clamp(coordinate, span);
        if (Decimals.terminates(clamped)) {
            return clamped;
        }
        for (RoundingMode mode : List.of(RoundingMode.FLOOR, RoundingMode.CEILING)) {
            BigFraction decimal = Rationals.round(clamped, new MathContext(digits, mode));
            if (span.contains(decimal)) {
                return decimal;
            }
        }
        return clamped;
    }

    /**
     * A free variable in which the objective is linear loses nothing at the better end of its interval. That keeps
     * relaxed binary variables binary.
     */
    private void moveToEnds(BigFraction[] point) {
        for (int v = 0; v < point.length && !budget.isOutOfTime(); v++) {
            RationalInterval span = model.span(v);
            if (isLinear[v] && !point[v].equals(span.lower()) && !point[v].equals(span.upper())) {
                boolean falls =
                        model.objective().terms().derivative(v).evaluate(point).signum() < 0;
                BigFraction end = falls ? span.upper() : span.lower();
                point[v] = Decimals.terminates(end) ? end : point[v];
            }
        }
    }

    /** Where constraints leave no interior, a point must satisfy one exactly; a variable that it is linear in can. */
    private BigFraction[] onBoundary(BigFraction[] near) {
        BigFraction[] point = near.clone();
        for (Condition condition :
                model.stated().stream().filter(Condition::hasTerms).toList()) {
            Terms terms = condition.terms();
            for (int v : condition.function().variables().stream().toArray()) {
                if (condition.holds(point, incumbent.equalityTolerance(), budget)) {
                    break;
                }
                Terms derivative = terms.derivative(v);
                BigFraction slope = derivative.variables().get(v) ? BigFraction.ZERO : derivative.evaluate(point);
                BigFraction solved = slope.signum() == 0
                        ? point[v]
                        : point[v].subtract(terms.evaluate(point).divide(slope));
                point[v] = model.span(v).contains(solved) ? solved : point[v];
            }
        }
        return point;
    }

    private Standing offer(BigFraction[] near) {
        moveToEnds(near);
        return incumbent.offer(model, model.hasTightInequalities() ? onBoundary(near) : near, budget);
    }
}
