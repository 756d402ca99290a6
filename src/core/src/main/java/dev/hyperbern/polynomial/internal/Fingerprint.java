package dev.hyperbern.polynomial.internal;

import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.basis.internal.Change;
import dev.hyperbern.basis.internal.PlacedBasis;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.convolution.Residues;
import dev.hyperbern.number.internal.PrimeField;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A hash code that does not depend on how a polynomial is stored: its value modulo a prime, at a point that the names
 * of the variables choose. An array needs one pass, and no exact copy.
 *
 * <p>Reduction modulo the prime respects sums and products of the fractions whose denominators it does not divide. If
 * an array's entries and basis matrices are all of that kind, so are its power coefficients, and both forms have the
 * same value. If not, the array is hashed by its terms, where such a coefficient counts as zero.
 */
final class Fingerprint {
    /** The prime 2^31 - 1, modulo which a power of two depends only on its exponent modulo 31. */
    private static final long PRIME = Integer.MAX_VALUE;

    private static final int PRIME_BITS = 31;
    private static final int FRACTION_BITS = 52;
    private static final BigInteger MODULUS = BigInteger.valueOf(PRIME);
    private static final PrimeField FIELD = new PrimeField((int) PRIME);

    private Fingerprint() {}

    static int of(SparsePolynomial polynomial) {
        List<String> names = polynomial.variables();
        long[] point = names.stream().mapToLong(Fingerprint::coordinate).toArray();
        Terms terms = polynomial.terms();
        long sum = 0;
        for (int t = 0; t < terms.size(); t++) {
            Monomial monomial = terms.monomials()[t];
            BigFraction coefficient = terms.coefficients()[t];
            long product = isReducible(coefficient.getDenominator()) ? FIELD.of(coefficient) : 0;
            for (int k = 0; k < monomial.size(); k++) {
                product = product * power(point[monomial.variable(k)], monomial.exponent(k)) % PRIME;
            }
            sum = (sum + product) % PRIME;
        }
        return (int) sum;
    }

    static int of(DensePolynomial polynomial) {
        RationalHypermatrix exact = polynomial.exact();
        if (exact != null && !Arrays.stream(exact.data()).allMatch(entry -> isReducible(entry.getDenominator()))) {
            return of(polynomial.sparse());
        }
        int[] shape = polynomial.coefficients().shape();
        long[][] values = new long[shape.length][];
        for (int axis = 0; axis < shape.length; axis++) {
            long x = coordinate(polynomial.variables().get(axis));
            Optional<long[]> found = basisValues(polynomial.basis(axis), shape[axis], x);
            if (found.isEmpty()) {
                return of(polynomial.sparse());
            }
            values[axis] = found.get();
        }
        double[] entry = new double[1];
        return (int) contract(values, 0, 0, flat -> {
            if (exact != null) {
                return FIELD.of(exact.data()[(int) flat]);
            }
            polynomial.coefficients().read(flat, entry, 0, 1);
            return residue(entry[0]);
        });
    }

    /** The value of the part of the array whose indices before this axis are fixed, and flatten to the given one. */
    private static long contract(long[][] values, int axis, long index, LongUnaryOperator entry) {
        if (axis == values.length) {
            return entry.applyAsLong(index);
        }
        long sum = 0;
        for (int j = 0; j < values[axis].length; j++) {
            sum = (sum + values[axis][j] * contract(values, axis + 1, index * values[axis].length + j, entry)) % PRIME;
        }
        return sum;
    }

    /** Each basis polynomial's value at x, unless the prime divides a denominator. */
    private static Optional<long[]> basisValues(PlacedBasis basis, int length, long x) {
        long[] values = new long[length];
        Change change = Change.of(basis, PlacedBasis.POWER, length);
        if (change.isIdentity()) {
            Arrays.setAll(values, j -> power(x, j));
            return Optional.of(values);
        }
        ExactMatrix matrix = change.exact(Workers.SERIAL);
        for (int j = 0; j < length; j++) {
            if (!isReducible(matrix.denominators()[j])) {
                return Optional.empty();
            }
            for (int i = length - 1; i >= 0; i--) {
                values[j] = (values[j] * x + residue(matrix.numerators()[i * length + j])) % PRIME;
            }
            values[j] = FIELD.divide((int) values[j], residue(matrix.denominators()[j]));
        }
        return Optional.of(values);
    }

    /** Scrambled, or x1 + x4 would collide with x2 + x3. */
    private static long coordinate(String name) {
        return new SplittableRandom(name.hashCode()).nextLong(2, PRIME);
    }

    private static boolean isReducible(BigInteger denominator) {
        return residue(denominator) != 0;
    }

    private static int residue(BigInteger value) {
        return value.mod(MODULUS).intValue();
    }

    private static long residue(double value) {
        int exponent = Math.getExponent(value) - FRACTION_BITS;
        long significand = (long) Math.scalb(value, -exponent);
        return (Math.floorMod(significand, PRIME) << Math.floorMod(exponent, PRIME_BITS)) % PRIME;
    }

    private static long power(long base, int exponent) {
        return Residues.power((int) base, exponent, (int) PRIME);
    }
}
