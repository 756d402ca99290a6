package dev.hyperbern.curve.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Fractions;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Source;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A quotient of polynomials in t, in lowest terms. Cancelling leaves the scale as it was written. */
public record RationalFunction(Univariate numerator, Univariate denominator) {
    /** The cost grows as the fifth power of the degree, and with the numbers' length besides. */
    static final int HIGHEST_DEGREE = 100;

    public RationalFunction {
        if (denominator.degree() < 0) {
            throw new InputException("the denominator is zero");
        }
        if (Math.max(numerator.degree(), denominator.degree()) > 2 * HIGHEST_DEGREE) {
            throw tooHigh();
        }
        Stream.of(numerator, denominator)
                .flatMap(part -> part.coefficients().stream())
                .forEach(c -> Limits.requireBits(Rationals.bits(c)));
        Univariate common = numerator.gcd(denominator);
        numerator = numerator.over(common);
        denominator = denominator.over(common);
    }

    static InputException tooHigh() {
        return new InputException("the degree in t is above the limit of " + HIGHEST_DEGREE + " for curves");
    }

    public static RationalFunction parse(String coordinate, String text) {
        Source source = new Source("the expression for " + coordinate, text);
        ExpressionParser parser = ExpressionParser.plain(source, List.of(), /* withQuotients= */ true);
        return Graph.of(parser.whole()).fold((node, operands) -> of(node, operands, source));
    }

    private static RationalFunction of(Expression expression, List<RationalFunction> operands, Source source) {
        return source.at(expression.at(), () -> switch (expression) {
            case Expression.Constant constant ->
                new RationalFunction(Univariate.constant(constant.value()), Univariate.ONE);
            case Expression.Variable variable
            when variable.name().equals("t") ->
                new RationalFunction(new Univariate(List.of(BigFraction.ZERO, BigFraction.ONE)), Univariate.ONE);
            case Expression.Variable variable ->
                throw new InputException(variable.name() + " is a second variable; a curve depends on t alone");
            case Expression.Sum _ ->
                operands.stream().reduce(RationalFunction::plus).orElseThrow();
            case Expression.Product _ ->
                operands.stream().reduce(RationalFunction::times).orElseThrow();
            case Expression.Power power -> operands.getFirst().pow(power.exponent());
            case Expression.Application _
            when Fractions.isQuotient(expression) ->
                operands.getFirst().times(operands.getLast().pow(-1));
            case Expression.Application _ -> throw new InputException("a curve must be a quotient of polynomials");
        });
    }

    private RationalFunction plus(RationalFunction other) {
        return denominator.equals(other.denominator)
                ? new RationalFunction(numerator.plus(other.numerator), denominator)
                : new RationalFunction(
                        numerator.times(other.denominator).plus(other.numerator.times(denominator)),
                        denominator.times(other.denominator));
    }

    private RationalFunction times(RationalFunction other) {
        return new RationalFunction(numerator.times(other.numerator), denominator.times(other.denominator));
    }

    private RationalFunction pow(int exponent) {
        RationalFunction base =
                exponent < 0 ? new RationalFunction(/* numerator= */ denominator, /* denominator= */ numerator) : this;
        return Collections.nCopies(Math.abs(exponent), base).stream()
                .reduce(new RationalFunction(Univariate.ONE, Univariate.ONE), RationalFunction::times);
    }

    /** The true degree, whatever degree the input was stated at. */
    int degree() {
        return Math.max(numerator.degree(), denominator.degree());
    }

    /** The polynomial in t that vanishes wherever this function takes its value at s. */
    Univariate levelSet(BigFraction s) {
        BigFraction above = numerator.at(s);
        return numerator.times(denominator.at(s)).plus(denominator.times(above.negate()));
    }
}
