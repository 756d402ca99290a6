package dev.hyperbern.formula;

import dev.hyperbern.error.StopReason;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.range.Corners;
import java.math.BigInteger;
import java.util.Optional;

/** A guaranteed enclosure of a formula's range, and how it was found. */
public interface FormulaRange {
    /** {@return an interval that contains every value of the formula on the domain} */
    Interval range();

    /** {@return the ends before they were rounded outwards, if they are finite} */
    Optional<RationalInterval> exact();

    /** {@return the number of coefficients in all the patches that were bounded} */
    BigInteger coefficients();

    /** {@return how it was found: {@code ratio} for quotients, {@code simplicial}, or else the route of the one patch} */
    String method();

    /** {@return the back end that bounded the last patch} */
    String backend();

    /** {@return why the bound is wider than it would have been, or empty} It is as true as any other. */
    String reason();

    /** {@return the same as {@link #reason}, for programs} */
    Optional<StopReason> stopReason();

    /**
     * {@return the corners of the box, or vertices of the simplex, at which the ends are shown to be attained} They are
     * not tried if there are over 256, or if the bound was cut short.
     */
    default Corners corners() {
        return new Corners(Optional.empty(), Optional.empty());
    }
}
