package dev.hyperbern.array;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.internal.PrimeField;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A hypermatrix over the field of residues modulo a prime below 2^31. */
public final class ModularHypermatrix implements Hypermatrix {
    private final int[] shape;
    private final int modulus;
    private final int[] data;

    private ModularHypermatrix(int[] shape, int modulus, int[] data) {
        this.shape = Indices.checkedShape(shape, data.length);
        this.modulus = modulus;
        this.data = data;
    }

    /**
     * Wraps residues without copying them.
     *
     * @throws InputException if the modulus is not prime, or an entry is outside [0, modulus)
     */
    public static ModularHypermatrix wrap(int[] shape, int modulus, int... data) {
        PrimeField.requirePrime(modulus);
        for (int i = 0; i < data.length; i++) {
            if (data[i] < 0 || data[i] >= modulus) {
                throw new InputException(
                        "entry " + i + " is " + data[i] + ", which is not a residue modulo " + modulus);
            }
        }
        return new ModularHypermatrix(shape, modulus, data);
    }

    /**
     * Reduces any hypermatrix: a fraction a/b becomes a times the inverse of b.
     *
     * @throws InputException if the modulus is not a prime below 2^31, or divides a denominator
     */
    public static ModularHypermatrix of(Hypermatrix values, long modulus) {
        PrimeField field = new PrimeField(PrimeField.requirePrime(modulus));
        int[] residues = switch (values) {
            case DoubleHypermatrix doubles ->
                Arrays.stream(doubles.data()).mapToInt(field::ofInteger).toArray();
            case RationalHypermatrix rationals ->
                Arrays.stream(rationals.data()).mapToInt(field::of).toArray();
            case ModularHypermatrix same when same.modulus == modulus -> same.data;
            case ModularHypermatrix other ->
                throw new InputException("one array is modulo " + other.modulus + " and the other modulo " + modulus);
        };
        return new ModularHypermatrix(values.shape(), field.prime(), residues);
    }

    /** The prime. */
    public int modulus() {
        return modulus;
    }

    /** The backing array, not a copy. */
    public int[] data() {
        return data;
    }

    /** The entry at one index per axis. */
    public int get(int... index) {
        return data[Indices.flatten(shape, index)];
    }

    @Override
    public int[] shape() {
        return shape.clone();
    }

    @Override
    public int size() {
        return data.length;
    }

    @Override
    public DoubleHypermatrix toDoubles() {
        return DoubleHypermatrix.wrap(
                shape, Arrays.stream(data).asDoubleStream().toArray());
    }

    @Override
    public RationalHypermatrix toRationals() {
        return toDoubles().toRationals();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ModularHypermatrix that
                && modulus == that.modulus
                && Arrays.equals(shape, that.shape)
                && Arrays.equals(data, that.data);
    }

    @Override
    public int hashCode() {
        return Objects.hash(modulus, Arrays.hashCode(shape), Arrays.hashCode(data));
    }

    @Override
    public String toString() {
        return Indices.preview(shape, data.length, i -> String.valueOf(data[i])) + " mod " + modulus;
    }
}
