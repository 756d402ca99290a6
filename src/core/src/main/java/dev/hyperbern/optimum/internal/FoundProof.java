package dev.hyperbern.optimum.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.number.Interval;
import dev.hyperbern.search.Proof;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** What a {@link Proof} holds. */
public record FoundProof(
        Status status,
        Interval margin,
        Optional<Map<String, BigFraction>> point,
        boolean isPointExact,
        boolean isPointRounded,
        long boxes,
        Optional<Stop> stop,
        Optional<Map<String, BigFraction>> touchingPoint)
        implements Proof {
    static FoundProof proved(Interval margin) {
        return new FoundProof(
                Status.PROVED, margin, Optional.empty(), true, false, 0, Optional.empty(), Optional.empty());
    }

    static FoundProof refuted(Interval margin, Map<String, BigFraction> point, boolean isExact, boolean isRounded) {
        return new FoundProof(
                Status.REFUTED, margin, Optional.of(point), isExact, isRounded, 0, Optional.empty(), Optional.empty());
    }

    public static FoundProof undecided(Interval margin, Stop stop, Optional<Map<String, BigFraction>> touchingPoint) {
        return new FoundProof(
                Status.UNDECIDED, margin, Optional.empty(), true, false, 0, Optional.of(stop), touchingPoint);
    }

    FoundProof with(Interval other, UnaryOperator<Map<String, BigFraction>> back) {
        return new FoundProof(
                status, other, point.map(back), isPointExact, isPointRounded, boxes, stop, touchingPoint.map(back));
    }

    public FoundProof withBoxes(long count) {
        return new FoundProof(status, margin, point, isPointExact, isPointRounded, count, stop, touchingPoint);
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
