package dev.hyperbern.curve.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.basis.internal.BernsteinMatrices;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Field;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.PrimeField;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** An exact polynomial in one variable: its power coefficients, lowest first, without zeros at the top. */
public record Univariate(List<BigFraction> coefficients) {
    static final Univariate ONE = constant(BigFraction.ONE);
    private static final PrimeField WITNESS = new PrimeField(2_147_483_629);

    public Univariate {
        coefficients = trimmed(Fields.RATIONALS, coefficients);
    }

    static Univariate constant(BigFraction value) {
        return new Univariate(List.of(value));
    }

    private static <T> List<T> trimmed(Field<T> field, List<T> values) {
        int length = values.size();
        while (length > 0 && values.get(length - 1).equals(field.of(0))) {
            length--;
        }
        return List.copyOf(values.subList(0, length));
    }

    /** The degree, which is -1 for zero. */
    int degree() {
        return coefficients.size() - 1;
    }

    BigFraction get(int k) {
        return k >= 0 && k <= degree() ? coefficients.get(k) : BigFraction.ZERO;
    }

    BigFraction at(BigFraction t) {
        return coefficients.reversed().stream()
                .reduce(BigFraction.ZERO, (sum, next) -> sum.multiply(t).add(next));
    }

    Univariate plus(Univariate other) {
        return new Univariate(
                Fields.RATIONALS.vector(Math.max(degree(), other.degree()) + 1, k -> get(k).add(other.get(k))));
    }

    Univariate times(BigFraction factor) {
        return new Univariate(coefficients.stream().map(factor::multiply).toList());
    }

    Univariate times(Univariate other) {
        return new Univariate(Fields.RATIONALS.vector(
                Math.max(0, degree() + other.degree() + 1),
                k -> IntStream.rangeClosed(Math.max(0, k - other.degree()), Math.min(k, degree()))
                        .mapToObj(j -> get(j).multiply(other.get(k - j)))
                        .reduce(BigFraction.ZERO, BigFraction::add)));
    }

    Univariate pow(int exponent) {
        return Collections.nCopies(exponent, this).stream().reduce(ONE, Univariate::times);
    }

    Univariate over(Univariate divisor) {
        return new Univariate(divide(Fields.RATIONALS, coefficients, divisor.coefficients)
                .subList(Math.min(degree() + 1, divisor.degree()), degree() + 1));
    }

    /** Long division in place: the result holds the remainder, and above it the quotient. */
    private static <T> List<T> divide(Field<T> field, List<T> dividend, List<T> divisor) {
        List<T> work = new ArrayList<>(dividend);
        int top = divisor.size() - 1;
        for (int k = work.size() - 1; k >= top; k--) {
            work.set(k, field.divide(work.get(k), divisor.get(top)));
            for (int j = 0; j < top; j++) {
                T taken = field.multiply(work.get(k), divisor.get(j));
                work.set(k - top + j, field.subtract(work.get(k - top + j), taken));
            }
        }
        return work;
    }

    /** The monic greatest common divisor. Most pairs are coprime, which {@link #gcdDegreeBound} proves quickly. */
    Univariate gcd(Univariate other) {
        return gcdDegreeBound(other) == 0
                ? ONE
                : new Univariate(euclid(Fields.RATIONALS, coefficients, other.coefficients));
    }

    /** At least the degree of the greatest common divisor, and nearly always equal to it: that modulo a prime. */
    int gcdDegreeBound(Univariate other) {
        List<Integer> a = image();
        List<Integer> b = other.image();
        boolean faithful = a.size() == coefficients.size() && b.size() == other.coefficients.size();
        return faithful ? euclid(WITNESS, a, b).size() - 1 : Math.max(degree(), other.degree());
    }

    private List<Integer> image() {
        BigInteger[] integers = ExactArray.vector(coefficients).numerators();
        return trimmed(WITNESS, WITNESS.vector(integers.length, k -> WITNESS.of(BigFraction.of(integers[k]))));
    }

    private static <T> List<T> euclid(Field<T> field, List<T> first, List<T> second) {
        List<T> a = monic(field, first);
        for (List<T> b = monic(field, second); !b.isEmpty(); ) {
            List<T> remainder = divide(field, a, b).subList(0, Math.min(a.size(), b.size() - 1));
            a = b;
            b = monic(field, trimmed(field, remainder));
        }
        return a;
    }

    private static <T> List<T> monic(Field<T> field, List<T> values) {
        return field.vector(values.size(), k -> field.divide(values.get(k), values.getLast()));
    }

    /** The Bernstein coefficients on [0, 1], at a degree no lower than this polynomial's. */
    BigFraction[] bernstein(int degree) {
        ExactMatrix matrix = BernsteinMatrices.fromPower(degree + 1, degree, RationalInterval.UNIT, Workers.SERIAL);
        return transformed(matrix, degree + 1, this::get);
    }

    /** A matrix times the vector with these entries. */
    static BigFraction[] transformed(ExactMatrix matrix, int length, IntFunction<BigFraction> entries) {
        ExactArray vector = ExactArray.vector(Fields.RATIONALS.vector(length, entries));
        return vector.apply(0, matrix, Workers.SERIAL).toRationals().data();
    }
}
