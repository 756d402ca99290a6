package dev.hyperbern.io.internal;

import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Fractions;
import dev.hyperbern.expression.internal.Graph;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** Tells from the variables' bounds alone that a formula is never negative, where that is plain to see. */
record Signs(Map<String, StatedBounds> bounds) {
    boolean isNonnegative(Expression formula) {
        return isNonnegative(Graph.of(formula).<StatedBounds>fold(this::range));
    }

    private StatedBounds range(Expression formula, List<StatedBounds> parts) {
        return switch (formula) {
            case Expression.Constant constant ->
                new StatedBounds(Optional.of(constant.value()), Optional.of(constant.value()));
            case Expression.Variable variable -> bounds.getOrDefault(variable.name(), StatedBounds.FREE);
            case Expression.Sum _ ->
                parts.stream().reduce((a, b) -> endwise(a, b, BigFraction::add)).orElseThrow();
            case Expression.Product _ -> parts.stream().reduce(Signs::product).orElseThrow();
            case Expression.Power power ->
                power.exponent() % 2 == 0 || isNonnegative(parts.getFirst())
                        ? StatedBounds.NONNEGATIVE
                        : StatedBounds.FREE;
            case Expression.Application _ ->
                Fractions.isQuotient(formula) && parts.stream().allMatch(Signs::isNonnegative)
                        ? StatedBounds.NONNEGATIVE
                        : StatedBounds.FREE;
        };
    }

    private static boolean isNonnegative(StatedBounds range) {
        return range.lower().filter(end -> end.signum() >= 0).isPresent();
    }

    private static StatedBounds product(StatedBounds a, StatedBounds b) {
        if (isNonnegative(a) && isNonnegative(b)) {
            return endwise(a, b, BigFraction::multiply);
        }
        if (isNumber(a)) {
            StatedBounds scaled = endwise(a, b, BigFraction::multiply);
            // A negative factor reverses the ends.
            return isNonnegative(a)
                    ? scaled
                    : new StatedBounds(/* lower= */ scaled.upper(), /* upper= */ scaled.lower());
        }
        return isNumber(b) ? product(b, a) : StatedBounds.FREE;
    }

    private static boolean isNumber(StatedBounds range) {
        return range.lower().isPresent() && range.lower().equals(range.upper());
    }

    private static StatedBounds endwise(StatedBounds a, StatedBounds b, BinaryOperator<BigFraction> operation) {
        return new StatedBounds(
                a.lower().flatMap(x -> b.lower().map(y -> operation.apply(x, y))),
                a.upper().flatMap(x -> b.upper().map(y -> operation.apply(x, y))));
    }
}
