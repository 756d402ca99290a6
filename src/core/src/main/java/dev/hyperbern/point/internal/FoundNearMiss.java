package dev.hyperbern.point.internal;

import dev.hyperbern.branch.internal.Segment;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.RationalIntervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.search.NearMiss;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.fraction.BigFraction;

/** What a {@link NearMiss} holds, and the search for one. The miss is worked out exactly; that none is found proves nothing. */
public record FoundNearMiss(Map<String, BigFraction> point, double miss) implements NearMiss {
    /** Heuristic: data with ten digits or more are out by less than this share of their size. */
    private static final double ROUNDED = 1e-9;

    private static final int STARTS = 40;

    /** Projects the middle of the box onto the constraints, and then some scattered points. */
    public static Optional<NearMiss> find(Model model, Budget budget) {
        LocalDescent descent = new LocalDescent(model.withoutObjective(), budget);
        SplittableRandom random = new SplittableRandom(1);
        for (int start = 0; start < STARTS && !budget.isOutOfTime(); start++) {
            DoubleSupplier share = start == 0 ? () -> 0.5 : random::nextDouble;
            double[] from = new double[model.size()];
            Arrays.setAll(from, v -> Segment.of(model.span(v)).near(share.getAsDouble()));
            double[] near = descent.project(from).point();
            if (Arrays.stream(near).allMatch(Double::isFinite)) {
                BigFraction[] point = new BigFraction[near.length];
                Arrays.setAll(
                        point, v -> RationalIntervals.clamp(Rationals.of(BigDecimal.valueOf(near[v])), model.span(v)));
                double miss = model.stated().stream()
                        .mapToDouble(condition -> miss(condition, point, budget))
                        .max()
                        .orElse(0);
                if (miss > 0 && Double.isFinite(miss)) {
                    return Optional.of(new FoundNearMiss(model.named(point), miss));
                }
            }
        }
        return Optional.empty();
    }

    /** Infinite unless it is slight. */
    private static double miss(Condition condition, BigFraction[] point, Budget budget) {
        Interval value = condition.function().encloseAt(point, budget);
        double miss = condition.isEquality() ? Intervals.magnitude(value) : Math.max(0, value.upper());
        boolean isSlight = condition.hasTerms() ? condition.cancels(point, ROUNDED) : miss < ROUNDED;
        return isSlight ? miss : Double.POSITIVE_INFINITY;
    }
}
