package dev.hyperbern.search.internal;

import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;

/** A constraint in the form g &lt;= 0, g &lt; 0 or g = 0. */
record Condition(Terms terms, Kind kind) {
    enum Kind {
        AT_MOST,
        LESS,
        EQUAL
    }

    static Condition of(Terms terms, Constraint.Relation relation) {
        return switch (relation) {
            case AT_MOST -> new Condition(terms, Kind.AT_MOST);
            case LESS -> new Condition(terms, Kind.LESS);
            case EQUAL -> new Condition(terms, Kind.EQUAL);
            case AT_LEAST -> new Condition(terms.negate(), Kind.AT_MOST);
            case GREATER -> new Condition(terms.negate(), Kind.LESS);
        };
    }

    boolean isEquality() {
        return kind == Kind.EQUAL;
    }

    boolean holds(BigFraction[] point, double equalityTolerance) {
        BigFraction value = terms.evaluate(point);
        return switch (kind) {
            case AT_MOST -> value.signum() <= 0;
            case LESS -> value.signum() < 0;
            // The tolerance as it was written, 1e-8, may be just below its double.
            case EQUAL -> value.signum() == 0 || Rounding.up(value.abs()) < equalityTolerance;
        };
    }

    /** Whether an equality's terms cancel to this share of their size, which no rescaling of it can change. */
    boolean cancels(BigFraction[] point, double share) {
        BigFraction size =
                terms.abs().evaluate(Arrays.stream(point).map(BigFraction::abs).toArray(BigFraction[]::new));
        return Rationals.compare(terms.evaluate(point).abs(), size.multiply(Rationals.of(share))) <= 0;
    }
}
