package dev.hyperbern.search;

import dev.hyperbern.number.Interval;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** The verdict on an inequality. */
public interface Proof {
    /** The verdict. */
    Status status();

    /** Contains the least value of the side that should be larger, less the other side. */
    Interval margin();

    /**
     * The counterexample, if the claim is refuted. With equalities among the assumptions it satisfies them to their
     * tolerance, and a counterexample that satisfies them exactly is proved to lie beside it.
     */
    Optional<Map<String, BigFraction>> point();

    /** How many boxes were bounded. */
    long boxes();

    /** Why the claim is undecided, or empty. */
    String reason();

    /** The three verdicts. */
    public enum Status {
        PROVED,
        REFUTED,
        UNDECIDED
    }
}
