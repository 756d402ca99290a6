package dev.hyperbern.polynomial;

import dev.hyperbern.error.InputException;
import dev.hyperbern.polynomial.internal.GraphFormula;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An immutable function that is built from polynomials by sums, products, quotients and whole powers. Nothing is ever
 * cancelled: {@code x/x} has no value at 0. Get one from the static methods; the library accepts no other implementation.
 *
 * <p>Arithmetic matches variables by name. A result has the variables of this formula, then any others of the argument.
 * It shares its operands and multiplies nothing out, so it is cheap however large the expansion would be. The limits on an
 * expansion are met by the call that needs one.
 */
public interface Formula {
    /**
     * Reads a formula such as {@code w/(1 + w^2) + x^-2}, by the rules of {@link Polynomial#parse}.
     *
     * @param expression the text
     * @return the formula
     * @throws InputException if the text is malformed, or passes an input limit
     */
    static Formula parse(String expression) {
        return GraphFormula.parse(expression, /* withQuotients= */ true);
    }

    /**
     * {@return a polynomial as a formula} An array is neither copied nor converted.
     *
     * @param polynomial the polynomial
     */
    static Formula of(Polynomial polynomial) {
        return new GraphFormula(polynomial);
    }

    /** {@return the names of the variables, in order} */
    List<String> variables();

    /** {@return whether the formula is free of divisions by a variable} Nothing is multiplied out to tell. */
    default boolean isPolynomial() {
        return toPolynomial().isPresent();
    }

    /**
     * {@return the same function as a polynomial, unless the formula divides by a variable} It is multiplied out once,
     * with no limit on time; {@code Hyperbern.expand} has one.
     *
     * @throws InputException if the expansion passes an input limit
     */
    Optional<Polynomial> toPolynomial();

    /**
     * {@return the exact value at a point}
     *
     * @param point a value for each variable, by name
     * @throws InputException if a variable has no value, or a denominator is zero there
     */
    BigFraction evaluate(Map<String, BigFraction> point);

    /**
     * {@return the sum}
     *
     * @param other the formula to add
     */
    Formula plus(Formula other);

    /**
     * {@return the difference}
     *
     * @param other the formula to subtract
     */
    Formula minus(Formula other);

    /**
     * {@return the product}
     *
     * @param other the other factor
     */
    Formula times(Formula other);

    /**
     * {@return the quotient}
     *
     * @param other the denominator
     * @throws InputException if that is the polynomial zero
     */
    Formula dividedBy(Formula other);

    /**
     * {@return a power}
     *
     * @param exponent from -2,000 to 2,000
     * @throws InputException if the exponent is outside that range, or divides by the polynomial zero
     */
    Formula pow(int exponent);

    /**
     * {@return the sum with a double's exact binary value}
     *
     * @param number a finite number
     */
    default Formula plus(double number) {
        return plus(of(Polynomial.constant(number)));
    }

    /**
     * {@return the difference with a double's exact binary value}
     *
     * @param number a finite number
     */
    default Formula minus(double number) {
        return minus(of(Polynomial.constant(number)));
    }

    /**
     * {@return the product with a double's exact binary value}
     *
     * @param number a finite number
     */
    default Formula times(double number) {
        return times(of(Polynomial.constant(number)));
    }

    /**
     * {@return the quotient by a double's exact binary value}
     *
     * @param number a finite number
     */
    default Formula dividedBy(double number) {
        return dividedBy(of(Polynomial.constant(number)));
    }
}
