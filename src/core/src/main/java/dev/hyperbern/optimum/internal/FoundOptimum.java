package dev.hyperbern.optimum.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.search.Optimum;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** What an {@link Optimum} holds. */
public record FoundOptimum(
        Status status,
        Interval bounds,
        Optional<Map<String, BigFraction>> point,
        boolean isVerified,
        boolean isPointExact,
        long boxes,
        Optional<Stop> stop,
        String backend)
        implements Optimum {

    /** For when nothing could be searched. */
    public static FoundOptimum unknown(Stop stop) {
        return new FoundOptimum(
                Status.LIMIT, Intervals.EVERYTHING, Optional.empty(), true, true, 0, Optional.of(stop), "");
    }

    /** An optimum at an exact point, which needed no search. */
    static FoundOptimum at(Map<String, BigFraction> point, Interval bounds) {
        String backend = ScalarBackend.INSTANCE.name();
        return new FoundOptimum(Status.OPTIMAL, bounds, Optional.of(point), true, true, 0, Optional.empty(), backend);
    }

    FoundOptimum with(Interval other, UnaryOperator<Map<String, BigFraction>> back) {
        return new FoundOptimum(status, other, point.map(back), isVerified, isPointExact, boxes, stop, backend);
    }

    FoundOptimum orStopped(Optional<Stop> later) {
        Status reached = later.isPresent() ? Status.LIMIT : status;
        return new FoundOptimum(reached, bounds, point, isVerified, isPointExact, boxes, stop.or(() -> later), backend);
    }

    public FoundOptimum withBoxes(long count) {
        return new FoundOptimum(status, bounds, point, isVerified, isPointExact, count, stop, backend);
    }

    /** The maximum of a function, from the minimum of its negative. */
    public FoundOptimum negate() {
        return with(Intervals.negate(bounds), same -> same);
    }

    @Override
    public String reason() {
        return stop.map(Stop::text).orElse("");
    }

    @Override
    public Optional<StopReason> stopReason() {
        return stop.map(Stop::cause);
    }
}
