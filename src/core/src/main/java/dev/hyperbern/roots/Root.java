package dev.hyperbern.roots;

import dev.hyperbern.number.Interval;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** A box that holds one root of a system, or that may hold some. */
public interface Root {
    /** {@return an interval for each variable, in the order of {@link Roots#variables}} */
    Map<String, Interval> box();

    /**
     * {@return whether the box is proved to hold exactly one root} That root is simple, lies in the box that was
     * searched, and satisfies the inequalities. An unverified box may hold any number of roots, or none.
     */
    boolean isVerified();

    /**
     * {@return a root in this unverified box, if simple fractions there solve the system exactly} The box may hold others.
     */
    default Optional<Map<String, BigFraction>> exactRoot() {
        return Optional.empty();
    }
}
