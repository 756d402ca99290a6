package dev.hyperbern.proof.internal;

import dev.hyperbern.polynomial.internal.Terms;
import org.apache.commons.numbers.fraction.BigFraction;

/** Says what sign a polynomial has. */
public record SignCondition(Terms terms, Sign sign) {
    /** The signs that a claim or an assumption can ask for. */
    public enum Sign {
        POSITIVE,
        NOT_NEGATIVE,
        ZERO;

        boolean admits(int signum) {
            return signum == 0 ? this != POSITIVE : signum > 0 && this != ZERO;
        }

        /** The sign of a product. */
        Sign times(Sign other) {
            return this == ZERO || other == POSITIVE ? this : other;
        }
    }

    boolean isStrict() {
        return sign == Sign.POSITIVE;
    }

    boolean isEquality() {
        return sign == Sign.ZERO;
    }

    boolean isLinear() {
        return terms.isLinear();
    }

    SignCondition with(Terms other) {
        return new SignCondition(other, sign);
    }

    /** What holds just where this inequality fails. */
    SignCondition denial() {
        return new SignCondition(terms.negate(), isStrict() ? Sign.NOT_NEGATIVE : Sign.POSITIVE);
    }

    boolean holdsAt(BigFraction[] point, MeteredAlgebra algebra) {
        return sign.admits(algebra.value(terms, point).signum());
    }
}
