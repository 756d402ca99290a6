package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.expression.internal.ExpressionText;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.Ratio;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.optimum.internal.Claims;
import dev.hyperbern.optimum.internal.FoundOptimum;
import dev.hyperbern.optimum.internal.FoundProof;
import dev.hyperbern.optimum.internal.Optimizer;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.SearchOptions;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/** Decides by searches whether one denominator is zero anywhere on the feasible set, and if not, how near it comes. */
final class PoleSearch {
    /** Heuristic: the boxes for each question, unless the caller has set a limit. */
    private static final long PROOF_BOXES = 100_000;

    /** Heuristic: the boxes for a question once a zero is likely, where more would only close in on it. */
    private static final long FEW_BOXES = 1000;

    /** Heuristic: a value below this share of the range makes a zero likely. */
    private static final double VANISHING = 1e-30;

    /** Heuristic: a rough distance from zero will do. */
    private static final long DISTANCE_BOXES = 2000;

    private static final double DISTANCE_SHARE = 0.25;
    /** Heuristic: under a strict constraint the distance may be zero, and this share of the range is taken for that. */
    private static final double NEGLIGIBLE = 1e-15;

    private static final MathContext SHOWN = new MathContext(10);
    private static final BigFraction POLISHED = BigFraction.of(10).pow(-15);
    private static final int MOST_SHOWN = 12;

    private final Optimizer optimizer;
    private final Budget budget;
    private final Model model;
    private final Evaluator written;
    private final Interval range;
    private final Function<String, InputException> refusal;

    /**
     * @param model has the denominator for its objective, and a finite box
     * @param range contains the denominator's values
     * @param refusal makes the error from the place of a zero
     */
    PoleSearch(
            Optimizer given, Model model, Evaluator written, Interval range, Function<String, InputException> refusal) {
        optimizer = given.in(given.options().withObserver((_, _) -> {}));
        budget = given.budget();
        this.model = model;
        this.written = written;
        this.range = range;
        this.refusal = refusal;
    }

    /** An interval with the denominator's values at the feasible points. Zero may be in it, but is no such value. */
    Interval run() {
        FoundProof above = prove(model);
        if (above.status() == Proof.Status.PROVED) {
            return sizes(model, range, above.margin().lower());
        }
        Model negated = model.negated();
        FoundProof below = prove(negated);
        if (below.status() == Proof.Status.PROVED) {
            return Intervals.negate(
                    sizes(negated, Intervals.negate(range), below.margin().lower()));
        }
        Condition vanishes =
                Ratio.clearIfSmall(new Condition(model.objective(), Condition.Kind.EQUAL), model.enclosure(), budget);
        boolean changesSign = above.point().isPresent() && below.point().isPresent();
        FoundOptimum zero = optimizer
                .in(changesSign ? ample() : budget.withBoxes(FEW_BOXES))
                .minimize(model.withoutObjective().and(List.of(vanishes)));
        if (zero.status() == Optimum.Status.INFEASIBLE) {
            return range;
        }
        if (zero.point().isPresent() && zero.isVerified()) {
            throw pole(place(zero.point().get()));
        }
        if (isConvex() && changesSign) {
            throw pole("between the points " + text(above.point().get()) + " and "
                    + text(below.point().get()));
        }
        throw undecided(above.point().isPresent() ? below : above, zero);
    }

    private Budget ample() {
        return budget.isOpenEnded() ? budget.withBoxes(PROOF_BOXES) : budget;
    }

    /** Whether an objective is above zero. */
    private FoundProof prove(Model side) {
        FoundProof proof = new Claims(optimizer.in(budget.withBoxes(FEW_BOXES)), true).prove(side);
        if (proof.status() == Proof.Status.UNDECIDED
                && proof.margin().upper() > VANISHING * Intervals.magnitude(range)) {
            proof = new Claims(optimizer.in(ample()), true).prove(side);
        }
        if (proof.point().isPresent()) {
            // If the claim fails only at irrational points of a convex set, the sign does not change there.
            Map<String, BigFraction> point = proof.point().get();
            if (proof.isPointRounded() ? isConvex() : proof.isPointExact() && isZeroAt(point)) {
                throw pole(place(point));
            }
        }
        return proof;
    }

    private boolean isConvex() {
        return model.conditions().isEmpty();
    }

    /** The values of an objective that is proved positive. With no feasible point, any interval will do. */
    private Interval sizes(Model side, Interval values, double proved) {
        boolean isOpen = side.conditions().stream().anyMatch(Condition::isStrict);
        SearchOptions options = optimizer.options();
        double negligible = isOpen ? NEGLIGIBLE * Math.min(Double.MAX_VALUE, Intervals.magnitude(values)) : 0;
        SearchOptions rough = options.withTolerance(negligible).withRelativeTolerance(DISTANCE_SHARE);
        Optimizer brief = optimizer.in(rough).in(budget.withBoxes(DISTANCE_BOXES));
        double nearest = brief.minimize(side).bounds().lower();
        double least = Math.max(Math.max(0, proved), nearest);
        return least <= values.upper() && least < Double.POSITIVE_INFINITY
                ? new Interval(least, values.upper())
                : Intervals.point(1);
    }

    private boolean isZeroAt(Map<String, BigFraction> point) {
        return written.evaluate(model.numbered(point), Budget.unlimited())
                .filter(value -> value.signum() == 0)
                .isPresent();
    }

    /** A zero that was found to many digits is given exactly if it is a simple fraction. */
    private String place(Map<String, BigFraction> point) {
        Map<String, BigFraction> simple = new HashMap<>();
        point.forEach((name, x) -> {
            BigFraction reach = x.abs().multiply(POLISHED);
            simple.put(name, x.signum() == 0 ? x : Rationals.simplestBetween(x.subtract(reach), x.add(reach)));
        });
        Map<String, BigFraction> best = isZeroAt(simple) ? simple : point;
        return isZeroAt(best) ? "at " + text(best) : "near " + text(rounded(point));
    }

    private static Map<String, BigFraction> rounded(Map<String, BigFraction> point) {
        Map<String, BigFraction> rounded = new HashMap<>();
        point.forEach((name, x) -> rounded.put(name, Rationals.round(x, SHOWN)));
        return rounded;
    }

    /** Only the denominator's own variables. */
    private String text(Map<String, BigFraction> point) {
        List<String> coordinates = Arrays.stream(written.variables())
                .sorted()
                .mapToObj(model::name)
                .map(name -> name + " = " + Decimals.exact(Objects.requireNonNull(point.get(name))))
                .toList();
        return coordinates.isEmpty()
                ? "every point"
                : String.join(", ", coordinates.subList(0, Math.min(MOST_SHOWN, coordinates.size())))
                        + (coordinates.size() > MOST_SHOWN ? ", ..." : "");
    }

    private RuntimeException pole(String place) {
        return refusal.apply(ExpressionText.denominator(written.graph().root()) + " is zero " + place);
    }

    private UnprovedDenominator undecided(FoundProof proof, FoundOptimum zero) {
        Stop stop = budget.exhausted(2).or(proof::stop).or(zero::stop).orElse(new Stop(StopReason.PRECISION, ""));
        String near = zero.point()
                .or(proof::touchingPoint)
                .map(point -> ", and seems to vanish near " + text(rounded(point)))
                .orElse("");
        boolean limited = stop.cause() != StopReason.SIDES_TOUCH
                && stop.cause() != StopReason.PRECISION
                && (stop.cause() != StopReason.BOX_LIMIT || near.isEmpty());
        return new UnprovedDenominator(
                stop.cause(),
                ExpressionText.denominator(written.graph().root()) + " could not be proved nonzero" + near
                        + (limited ? "; " + stop.text() : ""));
    }
}
