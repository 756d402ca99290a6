package dev.hyperbern.polynomial;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.polynomial.internal.DensePolynomial;
import dev.hyperbern.polynomial.internal.Expander;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.text.internal.Dialect;
import dev.hyperbern.text.internal.Expression;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Names;
import dev.hyperbern.text.internal.Source;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An immutable polynomial in named variables, with exact rational coefficients. Get one from the static methods;
 * the library accepts no other implementation. {@code equals} compares identity.
 */
public interface Polynomial {
    /**
     * Reads a formula such as {@code x*y^2 - 1.1*x + 1}. Decimals are exact: 1.1 is 11/10. The variables are in
     * natural order, x2 before x10.
     *
     * @throws InputException if the text is not a polynomial
     */
    static Polynomial parse(String expression) {
        Source source = new Source("the expression", expression);
        Names names = new Names();
        Expression written = new ExpressionParser(new Lexer(source, Dialect.PLAIN), names).whole();
        return new Expander(source, names.variables()).polynomial(written);
    }

    /**
     * The polynomial in which entry {@code [i, j, ...]} multiplies {@code x1^i * x2^j * ...}. The entries are
     * copied, and a double stands for its exact binary value.
     *
     * @throws InputException if an entry is not finite
     */
    static Polynomial of(Hypermatrix coefficients) {
        return coefficients instanceof DoubleHypermatrix doubles
                ? new DensePolynomial(
                        DoubleSource.of(doubles.shape(), doubles.data().clone()))
                : SparsePolynomial.of(coefficients.toRationals());
    }

    /**
     * The polynomial with these coefficients in the given bases, one for all axes or one for each. Bounds map them
     * straight to Bernstein's basis, never through a rounded power form.
     */
    static Polynomial of(Hypermatrix coefficients, List<Basis> bases) {
        return DensePolynomial.inBases(coefficients, bases);
    }

    /** The names of the variables, in the order of the axes. */
    List<String> variables();

    /** The degree in each variable. For a polynomial made from an array it is the axis's length less one. */
    int[] degrees();

    /**
     * The exact value at a point.
     *
     * @throws InputException if a variable has no value
     */
    BigFraction evaluate(Map<String, BigFraction> point);
}
