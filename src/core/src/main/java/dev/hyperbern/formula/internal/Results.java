package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.internal.FoundOptimum;
import dev.hyperbern.search.internal.Verdict;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** Restates the results of polynomial searches. */
final class Results {
    private Results() {}

    static Optional<Stop> stop(Optimum found) {
        return found.stopReason().map(cause -> new Stop(cause, found.reason()));
    }

    static Optional<Stop> stop(Proof proof) {
        return proof.stopReason().map(cause -> new Stop(cause, proof.reason()));
    }

    /** The same optimum, with its point in other coordinates. */
    static Optimum at(Optimum found, Optional<Map<String, BigFraction>> point) {
        return restated(found, found.bounds(), point, found.boxes(), stop(found));
    }

    static Optimum restated(
            Optimum found, Interval bounds, Optional<Map<String, BigFraction>> point, long boxes, Optional<Stop> stop) {
        return new FoundOptimum(
                stop.isPresent() ? Optimum.Status.LIMIT : found.status(),
                bounds,
                point,
                found.isVerified(),
                found.isPointExact(),
                boxes,
                stop,
                found.backend());
    }

    static Optimum unknownOptimum(Stop stop, long boxes) {
        return new FoundOptimum(
                Optimum.Status.LIMIT,
                Intervals.EVERYTHING,
                Optional.empty(),
                true,
                true,
                boxes,
                Optional.of(stop),
                "scalar");
    }

    /** The same verdict, with its points in other coordinates. */
    static Proof restated(
            Proof proof,
            Interval margin,
            UnaryOperator<Map<String, BigFraction>> coordinates,
            long boxes,
            Optional<Stop> stop) {
        return new Verdict(
                proof.status(),
                margin,
                proof.point().map(coordinates),
                proof.isPointExact(),
                proof.isPointRounded(),
                boxes,
                stop,
                proof.touchingPoint().map(coordinates));
    }

    static Proof undecided(Stop stop, long boxes) {
        return new Verdict(
                Proof.Status.UNDECIDED,
                Intervals.EVERYTHING,
                Optional.empty(),
                true,
                false,
                boxes,
                Optional.of(stop),
                Optional.empty());
    }
}
