package dev.hyperbern.polynomial.internal;

import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Polynomial;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A polynomial as exact terms, with the formula that they came from if that says more. */
public final class SparsePolynomial implements Representation {
    private final List<String> variables;
    private final Terms terms;
    private final @Nullable Expression written;
    private final int @Nullable [] statedDegrees;

    /** Cached as a string's is: zero until it is first asked for. */
    private int hash;

    public SparsePolynomial(List<String> variables, Terms terms) {
        this(variables, terms, null, null);
    }

    /** @param written a formula for the terms, with factors that they have lost */
    public SparsePolynomial(List<String> variables, Terms terms, @Nullable Expression written) {
        this(variables, terms, written, null);
    }

    private SparsePolynomial(
            List<String> variables, Terms terms, @Nullable Expression written, int @Nullable [] statedDegrees) {
        this.variables = variables;
        this.terms = terms;
        this.written = written;
        this.statedDegrees = statedDegrees;
    }

    /** From power coefficients, keeping the array's shape as the degrees. */
    public static SparsePolynomial of(RationalHypermatrix array) {
        int[] shape = array.shape();
        List<String> names = Indices.axisNames(shape);
        Terms.Builder builder = new Terms.Builder();
        for (int i = 0; i < array.size(); i++) {
            if (array.data()[i].signum() != 0) {
                builder.add(Monomial.of(Indices.unflatten(shape, i)), array.data()[i]);
            }
        }
        int[] degrees = Arrays.stream(shape).map(length -> length - 1).toArray();
        return new SparsePolynomial(names, builder.build(), null, degrees);
    }

    public Terms terms() {
        return terms;
    }

    /** Whether the formula says more than the terms. */
    public boolean isFactored() {
        return written != null;
    }

    public Expression expression() {
        return written == null ? terms.expression(variables) : written;
    }

    /** The same polynomial, whose terms have been renumbered for other variables. */
    SparsePolynomial in(List<String> others, Terms renumbered) {
        return new SparsePolynomial(others, renumbered, written, null);
    }

    public boolean isFromArray() {
        return statedDegrees != null;
    }

    public SparsePolynomial minus(BigFraction constant) {
        Expression shifted = written == null ? null : written.minus(new Expression.Constant(constant, written.at()));
        return new SparsePolynomial(variables, terms.plus(constant.negate()), shifted, statedDegrees);
    }

    /** The power coefficients as a hypermatrix. */
    public RationalHypermatrix toArray() {
        int[] shape = Arrays.stream(degrees()).map(n -> n + 1).toArray();
        double size = Indices.count(shape);
        Resources.requireMemory("the array of coefficients", size, 16 * size);
        BigFraction[] data = new BigFraction[(int) size];
        Arrays.fill(data, BigFraction.ZERO);
        int[] strides = Indices.strides(shape);
        terms.forEach((monomial, coefficient) -> data[monomial.offset(strides)] = coefficient);
        return RationalHypermatrix.wrap(shape, data);
    }

    @Override
    public SparsePolynomial sparse() {
        return this;
    }

    @Override
    public SparsePolynomial renamed(List<String> names) {
        Map<String, Expression> replacements = new HashMap<>();
        for (int v = 0; v < names.size(); v++) {
            replacements.put(variables.get(v), new Expression.Variable(names.get(v), 0));
        }
        Expression formula = written == null ? null : written.substitute(replacements);
        return new SparsePolynomial(names, terms, formula, statedDegrees);
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public int[] degrees() {
        return statedDegrees == null ? terms.degrees(variables.size()) : statedDegrees.clone();
    }

    @Override
    public BigFraction evaluate(Map<String, BigFraction> point) {
        return terms.evaluate(coordinates(variables, point));
    }

    static BigFraction[] coordinates(List<String> variables, Map<String, BigFraction> point) {
        BigFraction[] values = new BigFraction[variables.size()];
        for (int v = 0; v < values.length; v++) {
            BigFraction value = point.get(variables.get(v));
            if (value == null) {
                throw new InputException("the point has no value for " + variables.get(v));
            }
            values[v] = value;
        }
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return equal(this, other);
    }

    /** Whether two polynomials, however stored, have the same terms in variables of the same names. */
    @SuppressWarnings("ReferenceEquality")
    static boolean equal(Representation a, @Nullable Object other) {
        if (!(other instanceof Representation || other instanceof PendingSum)) {
            return false;
        }
        Representation b = Representation.of((Polynomial) other);
        // The hashes nearly always tell unequal polynomials apart, and spare an array its exact conversion.
        return a == b || (a.hashCode() == b.hashCode() && a.sparse().hasTermsOf(b.sparse()));
    }

    private boolean hasTermsOf(SparsePolynomial other) {
        Numbering numbering = new Numbering();
        Terms own = numbering.include(this);
        return own.byMonomial().equals(numbering.include(other).byMonomial());
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = Fingerprint.of(this);
        }
        return hash;
    }

    @Override
    public String toString() {
        return terms.format(variables, Rationals::format);
    }
}
