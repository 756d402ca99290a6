package dev.hyperbern.proof.internal;

import dev.hyperbern.polynomial.internal.Terms;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** What exact algebra has shown about a claim. */
public sealed interface Conclusion {
    /** The claim holds on the whole region. */
    record Holds() implements Conclusion {}

    /** No point satisfies the assumptions. */
    record Vacuous() implements Conclusion {}

    /**
     * The claim fails at a point.
     *
     * @param isRounded whether the counterexample is irrational, so that this point only lies beside it
     */
    record Fails(BigFraction[] point, boolean isRounded) implements Conclusion {}

    /**
     * The claim holds at each point of the region where no limit is positive.
     *
     * @param margin at most the claim's polynomial at those points
     */
    record HoldsNearby(List<Terms> limits, BigFraction margin) implements Conclusion {}
}
