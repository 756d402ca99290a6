package dev.hyperbern.model.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** A constraint in the form g &lt;= 0, g &lt; 0 or g = 0. It fails where g has no value. */
public record Condition(RealFunction function, Kind kind) {
    /** How g compares with zero. */
    public enum Kind {
        AT_MOST,
        LESS,
        EQUAL
    }

    public static Condition of(RealFunction function, Constraint.Relation relation) {
        return switch (relation) {
            case AT_MOST -> new Condition(function, Kind.AT_MOST);
            case LESS -> new Condition(function, Kind.LESS);
            case EQUAL -> new Condition(function, Kind.EQUAL);
            case AT_LEAST -> new Condition(function.negate(), Kind.AT_MOST);
            case GREATER -> new Condition(function.negate(), Kind.LESS);
        };
    }

    /** Another condition on the same variables. */
    public Condition with(Terms other, Kind comparison) {
        return new Condition(RealFunction.of(other, function.names()), comparison);
    }

    public Condition map(UnaryOperator<RealFunction> change) {
        return new Condition(change.apply(function), kind);
    }

    public boolean hasTerms() {
        return function.hasTerms();
    }

    public Terms terms() {
        return function.terms();
    }

    public boolean isEquality() {
        return kind == Kind.EQUAL;
    }

    public boolean isStrict() {
        return kind == Kind.LESS;
    }

    public boolean has(int variable) {
        return function.variables().get(variable);
    }

    /** Whether it holds at a point, where an equality may miss by the tolerance. */
    public boolean holds(BigFraction[] point, double equalityTolerance, Budget budget) {
        return nearlyHolds(point, isEquality() ? equalityTolerance : 0, budget);
    }

    /** The tolerance as it was written, 1e-8, may be just below its double. So a miss must be less than that. */
    public boolean nearlyHolds(BigFraction[] point, double tolerance, Budget budget) {
        return function.value(point, budget)
                .filter(value -> isSatisfiedBy(value.upper()) || Intervals.magnitude(value.outward()) < tolerance)
                .isPresent();
    }

    public boolean isSatisfiedBy(BigFraction value) {
        return isEquality() ? value.signum() == 0 : !failsFrom(value);
    }

    /** Whether the condition fails wherever g is at least this. */
    public boolean failsFrom(BigFraction least) {
        return isStrict() ? least.signum() >= 0 : least.signum() > 0;
    }

    /** Whether it fails for all these values of g. */
    public boolean failsOn(Interval values) {
        return values.lower() > 0 || (isStrict() && values.lower() == 0) || (isEquality() && values.upper() < 0);
    }

    /** Whether it misses by at most this share of the size of its terms, which no rescaling of it can change. */
    public boolean cancels(BigFraction[] point, double share) {
        if (!hasTerms()) {
            return true;
        }
        BigFraction size = terms().abs()
                .evaluate(Arrays.stream(point).map(BigFraction::abs).toArray(BigFraction[]::new));
        BigFraction value = terms().evaluate(point);
        return Rationals.compare(isEquality() ? value.abs() : value, size.multiply(Rationals.of(share))) <= 0;
    }
}
