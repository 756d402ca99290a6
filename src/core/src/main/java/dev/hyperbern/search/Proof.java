package dev.hyperbern.search;

import dev.hyperbern.number.Interval;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The verdict on an inequality.
 *
 * @param status the verdict
 * @param margin contains the least value of the side that should be larger, less the other side
 * @param point the counterexample, if the claim is refuted. With equalities among the assumptions it satisfies them
 *     to their tolerance, and a counterexample that satisfies them exactly is proved to lie beside it.
 * @param boxes how many boxes were bounded
 * @param reason why the claim is undecided, or empty
 */
public record Proof(
        Status status, Interval margin, Optional<Map<String, BigFraction>> point, long boxes, String reason) {
    /** The three verdicts. */
    public enum Status {
        PROVED,
        REFUTED,
        UNDECIDED
    }
}
