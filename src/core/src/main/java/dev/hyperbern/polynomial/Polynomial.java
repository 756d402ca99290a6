package dev.hyperbern.polynomial;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.internal.Arithmetic;
import dev.hyperbern.polynomial.internal.DensePolynomial;
import dev.hyperbern.polynomial.internal.GraphFormula;
import dev.hyperbern.polynomial.internal.PendingSum;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An immutable polynomial in named variables, with exact rational coefficients. Get one from the static methods. The
 * library accepts no other implementation: given one, it and the default methods throw {@link InputException}.
 * Only a view from {@link #wrap} can change, with its array.
 *
 * <p><b>Arithmetic</b> is exact, and matches variables by name. A result has the variables of this polynomial, then any
 * others of the argument, even if their terms cancel. It also remembers its formula unless that grows very long or
 * deep, so a search knows that {@code p.pow(2)} is a square. The limits on text hold for each operation: among them a
 * degree of 2,000 in each variable, ten million terms, and 100,000 bits in a coefficient. A polynomial made from an
 * array is first converted to exact terms, and a {@link LimitException} is thrown if they do not fit in memory.
 *
 * <p><b>Equality</b> is by value: two polynomials are equal if they have the same {@linkplain #toTerms terms}, and
 * their hash codes then agree. The order of the variables, unused variables, an array's spare length, the basis and the
 * formula do not count. They do affect the work, so equal polynomials may need different boxes and get different
 * bounds, all true. The first {@code hashCode} reads every coefficient; {@code equals} converts an array to exact terms
 * only if the hash codes agree and the two are stored differently.
 */
public interface Polynomial {
    /**
     * Reads a formula such as {@code x*y^2 - 1.1*x + 1}. Decimals are exact: 1.1 is 11/10. The variables are in natural
     * order, x2 before x10.
     *
     * @param expression the formula
     * @return the polynomial
     * @throws InputException if the text is not a polynomial, or passes an input limit
     */
    static Polynomial parse(String expression) {
        Formula formula = GraphFormula.parse(expression, /* withQuotients= */ false);
        return formula.toPolynomial().orElseThrow();
    }

    /**
     * The polynomial in which entry {@code [i, j, ...]} multiplies {@code x1^i * x2^j * ...}. The entries are copied,
     * and a double stands for its exact binary value.
     *
     * @param coefficients an array with one axis for each variable
     * @return the polynomial in x1, x2, ..., which {@link #named} can rename
     * @throws InputException if an entry is not finite, or a degree is above 2,000
     */
    static Polynomial of(Hypermatrix coefficients) {
        return coefficients instanceof DoubleHypermatrix
                ? of(coefficients, List.of(Basis.power()))
                : SparsePolynomial.of(coefficients.toRationals());
    }

    /**
     * The polynomial with these coefficients in the given bases, one for all axes or one for each. Bounds map them
     * straight to Bernstein's basis, never through a rounded power form.
     *
     * @param coefficients an array with one axis for each variable, which is copied
     * @param bases one basis for all axes, or one for each
     * @return the polynomial in x1, x2, ...
     * @throws InputException if an entry is not finite, a degree is above 2,000, or the number of bases is wrong
     */
    static Polynomial of(Hypermatrix coefficients, List<Basis> bases) {
        return DensePolynomial.inBases(coefficients, bases);
    }

    /**
     * As {@link #of(Hypermatrix)}, but a view of the caller's array, which is neither copied nor read here. This is the
     * quick way to bound new data.
     *
     * <p>The array may change between calls, but not during one. Every call then sees the entries as they are, and
     * throws {@link InputException} if it meets one that is not finite. So the view's hash code changes too, and a
     * report describes the entries that it was made from. {@link #named} gives another view; arithmetic takes a copy.
     *
     * @param coefficients an array with one axis for each variable
     * @return the polynomial in x1, x2, ...
     * @throws InputException if a degree is above 2,000
     */
    static Polynomial wrap(DoubleHypermatrix coefficients) {
        return wrap(coefficients, List.of(Basis.power()));
    }

    /**
     * A view, as by {@link #wrap(DoubleHypermatrix)}, of coefficients in the given bases.
     *
     * @param coefficients an array with one axis for each variable
     * @param bases one basis for all axes, or one for each
     * @return the polynomial in x1, x2, ...
     * @throws InputException if a degree is above 2,000, or the number of bases is wrong
     */
    static Polynomial wrap(DoubleHypermatrix coefficients, List<Basis> bases) {
        return DensePolynomial.borrowing(DoubleSource.of(coefficients.shape(), coefficients.data()), bases);
    }

    /**
     * {@return the polynomial that is one variable}
     *
     * @param name the name, which is taken as it is and not parsed
     * @throws InputException if the name is blank
     */
    static Polynomial variable(String name) {
        return Arithmetic.term(BigFraction.ONE, Map.of(name, 1));
    }

    /**
     * {@return a constant, which has no variables}
     *
     * @param value the number
     * @throws InputException if it has more than 100,000 bits
     */
    static Polynomial constant(BigFraction value) {
        return Arithmetic.term(value, Map.of());
    }

    /**
     * {@return a whole constant}
     *
     * @param value the number
     */
    static Polynomial constant(long value) {
        return constant(BigFraction.of(value));
    }

    /**
     * {@return the constant that is a double's exact binary value} For one tenth, use {@code parse("0.1")}.
     *
     * @param value the number
     * @throws InputException if it is not finite
     */
    static Polynomial constant(double value) {
        return constant(Rationals.of(value));
    }

    /**
     * {@return a builder that starts from zero}
     *
     * @param variables the first variables of the result, in order; terms may bring more
     * @throws InputException if a name is blank or repeated
     */
    static PolynomialBuilder builder(String... variables) {
        return new PolynomialBuilder(List.of(variables));
    }

    /** {@return the names of the variables, in the order of the axes} */
    List<String> variables();

    /**
     * {@return the degree in each variable} For a polynomial made straight from an array it is the axis's length less
     * one, even if the last entries are zero.
     */
    int[] degrees();

    /**
     * {@return the exact value at a point}
     *
     * @param point a value for each variable, by name
     * @throws InputException if a variable has no value
     */
    BigFraction evaluate(Map<String, BigFraction> point);

    /** {@return the terms in the power basis} None is zero. Higher powers of earlier variables come first. */
    default List<Term> toTerms() {
        return Arithmetic.toTerms(this);
    }

    /**
     * {@return the sum} A chain of additions does not copy the terms at each step.
     *
     * @param other the polynomial to add
     * @throws InputException if the result passes an input limit
     */
    default Polynomial plus(Polynomial other) {
        return PendingSum.of(this, other);
    }

    /**
     * {@return the sum with a whole number}
     *
     * @param number the number to add
     * @throws InputException if the result passes an input limit
     */
    default Polynomial plus(long number) {
        return plus(constant(number));
    }

    /**
     * {@return the difference}
     *
     * @param other the polynomial to subtract
     * @throws InputException if the result passes an input limit
     */
    default Polynomial minus(Polynomial other) {
        return plus(other.negate());
    }

    /**
     * {@return the difference with a whole number}
     *
     * @param number the number to subtract
     * @throws InputException if the result passes an input limit
     */
    default Polynomial minus(long number) {
        return minus(constant(number));
    }

    /** {@return this polynomial times -1} */
    default Polynomial negate() {
        return times(-1);
    }

    /**
     * {@return the product}
     *
     * @param other the other factor
     * @throws InputException if the result passes an input limit
     */
    default Polynomial times(Polynomial other) {
        return Arithmetic.product(this, other);
    }

    /**
     * {@return the product with a whole number}
     *
     * @param number the other factor
     * @throws InputException if the result passes an input limit
     */
    default Polynomial times(long number) {
        return times(constant(number));
    }

    /**
     * {@return a power} The power 0 of every polynomial is 1.
     *
     * @param exponent from 0 to 2,000
     * @throws InputException if the exponent is outside that range, or the result passes an input limit
     */
    default Polynomial pow(int exponent) {
        return Arithmetic.power(this, exponent);
    }

    /**
     * {@return the partial derivative, in the same variables} It is zero for a name that is not one of them.
     *
     * @param variable the name to differentiate by
     */
    default Polynomial derivative(String variable) {
        return Arithmetic.derivative(this, variable);
    }

    /**
     * Replaces variables by polynomials, all at once, so that x and y can be swapped.
     *
     * @param replacements what each variable becomes; names that this polynomial lacks are ignored
     * @return a polynomial in the variables that remain, then any new ones
     * @throws InputException if the result passes an input limit
     */
    default Polynomial substitute(Map<String, ? extends Polynomial> replacements) {
        return Arithmetic.substitute(this, replacements);
    }

    /**
     * {@return this polynomial with one variable replaced, as by {@link #substitute(Map)}}
     *
     * @param variable the name
     * @param replacement what it becomes
     * @throws InputException if the result passes an input limit
     */
    default Polynomial substitute(String variable, Polynomial replacement) {
        return substitute(Map.of(variable, replacement));
    }

    /**
     * {@return this polynomial with one variable fixed, and so removed}
     *
     * @param variable the name
     * @param value its value
     * @throws InputException if the result passes an input limit
     */
    default Polynomial substitute(String variable, BigFraction value) {
        return substitute(variable, constant(value));
    }

    /**
     * Renames the variables, as in {@code Polynomial.of(array).named(List.of("u", "v"))}. An array is neither copied
     * nor converted.
     *
     * @param names a new name for each of {@link #variables}, in order
     * @return the polynomial with the same coefficients and degrees in the new variables
     * @throws InputException if there are too few or too many names, or one is blank or repeated
     */
    default Polynomial named(List<String> names) {
        return Arithmetic.named(this, names);
    }

    /**
     * Orders the variables, and so the axes of the Bernstein coefficients.
     *
     * @param order every variable, and perhaps unused ones besides
     * @return an equal polynomial with just these variables
     * @throws InputException if a variable is left out, or a name is blank or repeated
     */
    default Polynomial withVariableOrder(List<String> order) {
        return Arithmetic.inOrder(this, order);
    }

    /**
     * {@return the sum with a double's exact binary value}
     *
     * @param number a finite number
     */
    default Polynomial plus(double number) {
        return plus(constant(number));
    }

    /**
     * {@return the difference with a double's exact binary value}
     *
     * @param number a finite number
     */
    default Polynomial minus(double number) {
        return minus(constant(number));
    }

    /**
     * {@return the product with a double's exact binary value}
     *
     * @param number a finite number
     */
    default Polynomial times(double number) {
        return times(constant(number));
    }
}
