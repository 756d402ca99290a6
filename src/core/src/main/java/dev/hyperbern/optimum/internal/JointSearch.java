package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.BranchAndBound;
import dev.hyperbern.branch.internal.SearchContext;
import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.Parts;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.point.internal.Candidate;
import dev.hyperbern.rule.internal.Tactics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/** The searches of a model's independent parts, which run in turn until their sum is known well enough. */
final class JointSearch {
    /** A little of the tolerance is kept back for rounding the sum and printing it outwards. */
    private static final double USABLE = 0.9;

    private final Parts parts;
    private final SearchContext context;
    private final List<MinimumGoal> goals = new ArrayList<>();
    private final List<BranchAndBound> searches = new ArrayList<>();
    private Optional<Stop> stop = Optional.empty();

    /** @param tactics the optimizer's, perhaps with a rule that holds for these parts only */
    JointSearch(Parts parts, Target target, Optimizer optimizer, Tactics tactics) {
        this.parts = parts;
        context = optimizer.context();
        for (Model model : parts.models()) {
            goals.add(new MinimumGoal(model, target, optimizer));
            searches.add(new BranchAndBound(
                    model, root -> tactics.plan(model, root, false, context), goals.getLast(), context));
        }
    }

    static JointSearch forMinimum(Parts parts, Optimizer optimizer) {
        double gap = shareOf(optimizer.options().tolerance(), parts);
        return new JointSearch(parts, new Target.Minimum(gap), optimizer, optimizer.tactics());
    }

    private static double shareOf(double gap, Parts parts) {
        return USABLE * gap / parts.models().size();
    }

    /** Searches until all parts are finished, the rough enclosure is good enough, or a limit is met. */
    void run(Budget budget, Predicate<Interval> goodEnough) {
        double constant = Rounding.nearest(parts.constant());
        stop = BranchAndBound.run(searches, budget, () -> {
            double lower = constant;
            double upper = constant;
            for (MinimumGoal goal : goals) {
                lower += goal.bounds().lower();
                upper += goal.incumbent().upper();
            }
            context.options().observer().ifPresent(observer -> observer.progress(bounds(), budget.boxesInAll()));
            double size = Math.max(0, Math.max(lower, -upper));
            if (Double.isFinite(size)) {
                goals.forEach(goal -> goal.relax(shareOf(context.options().relativeTolerance() * size, parts)));
            }
            return isInfeasible() || (lower <= upper && goodEnough.test(new Interval(lower, upper)));
        });
    }

    boolean isInfeasible() {
        return goals.stream().anyMatch(goal -> goal.bounds().lower() == Double.POSITIVE_INFINITY);
    }

    /** Contains the minimum, and the value at the point. The parts are summed exactly. */
    Interval bounds() {
        if (isInfeasible()) {
            return Target.NO_POINT;
        }
        return new Interval(
                sum(Interval::lower).map(Rounding::down).orElse(Double.NEGATIVE_INFINITY),
                sum(Interval::upper).map(Rounding::up).orElse(Double.POSITIVE_INFINITY));
    }

    /** Empty if that end of some part is infinite. */
    private Optional<BigFraction> sum(ToDoubleFunction<Interval> end) {
        BigFraction sum = parts.constant();
        for (MinimumGoal goal : goals) {
            double value = end.applyAsDouble(goal.bounds());
            if (Double.isInfinite(value)) {
                return Optional.empty();
            }
            sum = sum.add(Rationals.of(value));
        }
        return Optional.of(sum);
    }

    private List<Candidate> reported() {
        return goals.stream()
                .flatMap(goal -> goal.incumbent().reported().stream())
                .toList();
    }

    Optional<Map<String, BigFraction>> point() {
        List<List<BigFraction>> points =
                reported().stream().map(own -> List.of(own.point())).toList();
        return points.size() == goals.size() ? Optional.of(parts.join(points)) : Optional.empty();
    }

    boolean isVerified() {
        return reported().stream().allMatch(Candidate::isVerified);
    }

    boolean isPointExact() {
        return goals.stream().allMatch(MinimumGoal::isPointExact);
    }

    /** Whether every part has a point that counts, and not just one that the search was still trying to exclude. */
    boolean hasAcceptedPoint() {
        return goals.stream().allMatch(goal -> goal.incumbent().best().isPresent());
    }

    Parts parts() {
        return parts;
    }

    MinimumGoal goal(int part) {
        return goals.get(part);
    }

    long boxes(int part) {
        return searches.get(part).boxes();
    }

    boolean isWide() {
        return goals.stream().anyMatch(MinimumGoal::isWide);
    }

    /** Empty if there was nothing to search. */
    String backend() {
        return searches.isEmpty() ? "" : searches.getLast().backend();
    }

    /** The limit that ended the last run, if any. */
    Optional<Stop> stop() {
        return stop.or(context.budget()::outOfTime);
    }
}
