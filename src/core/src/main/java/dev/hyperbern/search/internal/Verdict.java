package dev.hyperbern.search.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.number.Interval;
import dev.hyperbern.search.Proof;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** What a {@link Proof} holds. */
public record Verdict(
        Status status,
        Interval margin,
        Optional<Map<String, BigFraction>> point,
        boolean isPointExact,
        boolean isPointRounded,
        long boxes,
        Optional<Stop> stop,
        Optional<Map<String, BigFraction>> touchingPoint)
        implements Proof {
    public static Verdict proved(Interval margin, long boxes) {
        return new Verdict(
                Status.PROVED, margin, Optional.empty(), true, false, boxes, Optional.empty(), Optional.empty());
    }

    static Verdict refuted(Interval margin, JointSearch search) {
        return refuted(margin, search.point().orElseThrow(), search.isPointExact(), false, search.boxes());
    }

    static Verdict refuted(
            Interval margin, Map<String, BigFraction> point, boolean isExact, boolean isRounded, long boxes) {
        return new Verdict(
                Status.REFUTED,
                margin,
                Optional.of(point),
                isExact,
                isRounded,
                boxes,
                Optional.empty(),
                Optional.empty());
    }

    static Verdict undecided(Interval margin, JointSearch search, Optional<Map<String, BigFraction>> touchingPoint) {
        Optional<Stop> stop = Optional.of(search.stop(Stop.SIDES_TOUCH));
        return new Verdict(
                Status.UNDECIDED, margin, Optional.empty(), true, false, search.boxes(), stop, touchingPoint);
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
