package dev.hyperbern.number.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.kernel.internal.convolution.Residues;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/** Residues modulo a prime below 2^31. */
public record PrimeField(int prime) implements Field<Integer> {
    public static int requirePrime(long modulus) {
        if (modulus < 2 || modulus > Integer.MAX_VALUE) {
            throw new InputException("the modulus must be a prime below 2^31, not " + modulus);
        }
        int candidate = (int) modulus;
        for (int divisor = 2; divisor <= candidate / divisor; divisor += divisor == 2 ? 1 : 2) {
            if (candidate % divisor == 0) {
                throw new InputException("the modulus " + modulus + " is not prime: it is divisible by " + divisor);
            }
        }
        return candidate;
    }

    @Override
    public Integer of(BigFraction value) {
        BigInteger modulus = BigInteger.valueOf(prime);
        int denominator = value.getDenominator().mod(modulus).intValue();
        if (denominator == 0) {
            throw new InputException(
                    Rationals.format(value) + " has no value modulo " + prime + ", which divides its denominator");
        }
        int numerator = value.getNumerator().mod(modulus).intValue();
        return denominator == 1 ? numerator : divide(numerator, denominator);
    }

    @Override
    public Integer of(int value) {
        return value >= 0 && value < prime ? value : Math.floorMod(value, prime);
    }

    /** A double that is not whole is most likely a rounded decimal, whose residue would be meaningless. */
    public int ofInteger(double value) {
        if (!Double.isFinite(value) || value != Math.rint(value)) {
            throw new InputException(
                    "the entry " + value + " is not a whole number, so it has no residue; give fractions as text");
        }
        return (int) ((value % prime + prime) % prime);
    }

    @Override
    public Integer add(Integer a, Integer b) {
        return Residues.lift(a - prime + b, prime);
    }

    @Override
    public Integer subtract(Integer a, Integer b) {
        return Residues.lift(a - b, prime);
    }

    @Override
    public Integer multiply(Integer a, Integer b) {
        return Residues.multiply(a, b, prime);
    }

    @Override
    public Integer divide(Integer a, Integer b) {
        return Residues.multiply(a, Residues.inverse(b, prime), prime);
    }

    @Override
    public List<Integer> vector(int length, IntFunction<Integer> entry) {
        int[] values = new int[length];
        for (int k = 0; k < length; k++) {
            values[k] = entry.apply(k);
        }
        return new Unboxed(values);
    }

    /** The entries of a vector, without a copy if it is one of ours. */
    public static int[] unbox(List<Integer> vector) {
        return vector instanceof Unboxed own
                ? own.values
                : vector.stream().mapToInt(Integer::intValue).toArray();
    }

    /** A million boxed entries would cost more than the transforms that use them. */
    private static final class Unboxed extends AbstractList<Integer> {
        private final int[] values;

        Unboxed(int[] values) {
            this.values = values;
        }

        @Override
        public Integer get(int index) {
            return values[index];
        }

        @Override
        public Integer set(int index, Integer value) {
            int before = values[index];
            values[index] = value;
            return before;
        }

        @Override
        public int size() {
            return values.length;
        }
    }
}
