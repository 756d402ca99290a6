package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.FormulaText;
import dev.hyperbern.polynomial.internal.SplitFormula;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.text.internal.Source;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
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

    private final Searches searches;
    private final Quotients.Denominator denominator;
    private final Searches.Task task;
    private final Interval range;
    private final Function<String, RuntimeException> refusal;

    /**
     * @param task its objective is the denominator
     * @param range contains the denominator's values
     * @param refusal what to throw, given the words that say where the denominator is zero
     */
    PoleSearch(
            Searches searches,
            Quotients.Denominator denominator,
            Searches.Task task,
            Interval range,
            Function<String, RuntimeException> refusal) {
        this.searches = searches;
        this.denominator = denominator;
        this.task = task;
        this.range = range;
        this.refusal = refusal;
    }

    /**
     * Throws the refusal if the denominator is zero at a point of the task.
     *
     * @throws Obstacle if that stays open
     */
    Separation run() {
        Proof above = prove(Constraint.Relation.GREATER);
        if (above.status() == Proof.Status.PROVED) {
            return new Separation(sizes(task, false, above.margin().lower()), Optional.empty());
        }
        Proof below = prove(Constraint.Relation.LESS);
        if (below.status() == Proof.Status.PROVED) {
            return new Separation(
                    Optional.empty(), sizes(task, true, below.margin().lower()));
        }
        Searches.Task zeros =
                where(Constraint.Relation.EQUAL, task.problem().objective().times(0));
        boolean changesSign = above.point().isPresent() && below.point().isPresent();
        Optimum zero = searches.optimize(zeros, false, changesSign ? limits() : searches.aside(FEW_BOXES));
        if (zero.status() == Optimum.Status.INFEASIBLE) {
            Polynomial own = task.problem().objective();
            return new Separation(
                    sizes(where(Constraint.Relation.AT_LEAST, own), false, 0),
                    sizes(where(Constraint.Relation.AT_MOST, own), true, 0));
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

    private SearchOptions limits() {
        SearchOptions given = searches.options();
        return searches.aside(
                given.timeLimit().isPresent()
                        ? Long.MAX_VALUE
                        : given.maxBoxes().orElse(PROOF_BOXES));
    }

    private Proof prove(Constraint.Relation relation) {
        Proof proof = searches.prove(task, relation, () -> searches.aside(FEW_BOXES));
        if (proof.status() == Proof.Status.UNDECIDED
                && proof.margin().upper() > VANISHING * Intervals.magnitude(range)) {
            proof = searches.prove(task, relation, this::limits);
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
        return task.problem().constraints().size() == task.defined();
    }

    /** The task with a further condition on the denominator. */
    private Searches.Task where(Constraint.Relation relation, Polynomial objective) {
        List<Constraint> constraints = new ArrayList<>(task.problem().constraints());
        constraints.addFirst(new Constraint(denominator.polynomial(), relation));
        return new Searches.Task(
                new Problem(objective, Problem.Goal.UNSTATED, task.problem().box(), constraints), task.defined());
    }

    /** The sizes of the denominator where it has one sign; empty if it never has. */
    private Optional<Interval> sizes(Searches.Task side, boolean negative, double proved) {
        boolean isOpen =
                task.problem().constraints().stream().map(Constraint::relation).anyMatch(Searches::isStrict);
        SearchOptions rough = searches.aside(DISTANCE_BOXES)
                .withTolerance(isOpen ? NEGLIGIBLE * Math.min(Double.MAX_VALUE, Intervals.magnitude(range)) : 0)
                .withRelativeTolerance(DISTANCE_SHARE);
        Interval nearest = searches.optimize(side, negative, rough).bounds();
        double least = Math.max(Math.max(0, proved), negative ? -nearest.upper() : nearest.lower());
        double greatest = negative ? -range.lower() : range.upper();
        return least <= greatest && least < Double.POSITIVE_INFINITY
                ? Optional.of(new Interval(least, greatest))
                : Optional.empty();
    }

    private boolean isZeroAt(Map<String, BigFraction> point) {
        return new SplitFormula(Polynomial.constant(0), List.of(denominator.written()))
                        .evaluate(point)
                        .signum()
                == 0;
    }

    /** A zero that was found to many digits is given exactly if it is a simple fraction. */
    private String place(Map<String, BigFraction> point) {
        Map<String, BigFraction> simple = new HashMap<>();
        point.forEach((name, x) -> {
            BigFraction reach = x.abs().multiply(POLISHED);
            simple.put(name, x.signum() == 0 ? x : Rationals.simplestBetween(x.subtract(reach), x.add(reach)));
        });
        return Stream.of(simple, point)
                .filter(this::isZeroAt)
                .findFirst()
                .map(exact -> "at " + text(exact))
                .orElseGet(() -> "near " + text(rounded(point)));
    }

    private static Map<String, BigFraction> rounded(Map<String, BigFraction> point) {
        Map<String, BigFraction> rounded = new HashMap<>();
        point.forEach((name, x) -> rounded.put(
                name,
                Rationals.of(new BigDecimal(x.getNumerator()).divide(new BigDecimal(x.getDenominator()), SHOWN))));
        return rounded;
    }

    /** Only the denominator's own variables. */
    private String text(Map<String, BigFraction> point) {
        Set<String> own = new HashSet<>();
        denominator.written().addVariablesTo(own);
        List<String> coordinates = searches.domain().names().stream()
                .filter(own::contains)
                .map(name -> name + " = " + Decimals.exact(Objects.requireNonNull(point.get(name))))
                .toList();
        return coordinates.isEmpty()
                ? "every point"
                : String.join(", ", coordinates.subList(0, Math.min(MOST_SHOWN, coordinates.size())))
                        + (coordinates.size() > MOST_SHOWN ? ", ..." : "");
    }

    static String name(Quotients.Denominator denominator) {
        String text = FormulaText.of(denominator.written());
        return "the denominator " + Source.printable(text.length() > 100 ? text.substring(0, 100) + "..." : text);
    }

    private RuntimeException pole(String place) {
        return refusal.apply(name(denominator) + " is zero " + place);
    }

    private Obstacle undecided(Proof proof, Optimum zero) {
        Stop stop = searches.named(Results.stop(proof).or(() -> Results.stop(zero)))
                .orElse(new Stop(StopReason.PRECISION, ""));
        String near = zero.point()
                .or(proof::touchingPoint)
                .map(point -> ", and seems to vanish near " + text(rounded(point)))
                .orElse("");
        boolean limited = stop.cause() != StopReason.SIDES_TOUCH
                && stop.cause() != StopReason.PRECISION
                && (stop.cause() != StopReason.BOX_LIMIT || near.isEmpty());
        return new Obstacle(
                stop.cause(),
                name(denominator) + " could not be proved nonzero" + near + (limited ? "; " + stop.text() : ""));
    }
}
