package dev.hyperbern.grid.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.LinearMaps;
import dev.hyperbern.error.InputException;
import dev.hyperbern.grid.ConvolutionMode;
import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Field;
import dev.hyperbern.number.internal.PrimeField;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Hypermatrices of one kind of number, with the few operations along an axis that the algorithms are made of. */
abstract class Algebra<T> {
    final Field<T> field;
    final Engine engine;

    Algebra(Field<T> field, Engine engine) {
        this.field = field;
        this.engine = engine;
    }

    /** The algebra of the array's own kind of number. */
    static Algebra<?> of(Hypermatrix array, Engine engine) {
        return switch (array) {
            case DoubleHypermatrix _ -> new DoubleAlgebra(engine);
            case RationalHypermatrix _ -> new RationalAlgebra(engine);
            case ModularHypermatrix modular -> new ModularAlgebra(new PrimeField(modular.modulus()), engine);
        };
    }

    /** The entries of any array, as numbers of this kind. */
    abstract List<T> entries(Hypermatrix array);

    abstract Hypermatrix wrap(int[] shape, List<T> entries);

    /** See {@link Convolution}. */
    abstract Hypermatrix convolve(Hypermatrix array, int axis, List<T> taps, int lead);

    final Hypermatrix convolve(Hypermatrix array, int axis, List<T> kernel, ConvolutionMode mode) {
        int length = array.shape()[axis];
        int taps = Math.min(kernel.size(), length);
        return switch (mode) {
            case WRAPPED -> convolve(array, axis, kernel.size() > taps ? kernel.subList(0, taps) : kernel, 0);
            case INVERSE -> convolve(array, axis, inverse(kernel, length), 0);
            case EXTENDED -> convolve(array, axis, kernel, length - 1);
            case REVERSED -> convolve(array, axis, field.vector(taps, s -> kernel.get(taps - 1 - s)), taps - 1);
        };
    }

    /** Multiplies entry k of every fibre by factor k. */
    Hypermatrix scale(Hypermatrix array, int axis, IntFunction<T> factor) {
        Fibres fibres = fibres(array, axis);
        List<T> factors = field.vector(fibres.length(), factor);
        List<T> entries = entries(array);
        IntFunction<T> scaled = i -> field.multiply(entries.get(i), factors.get(i / fibres.inner() % fibres.length()));
        return wrap(array.shape(), field.vector(entries.size(), scaled));
    }

    /** Replaces every fibre by its image, which has the given length. The map may change its argument. */
    final Hypermatrix mapFibres(Hypermatrix array, int axis, int length, UnaryOperator<List<T>> map, Workers workers) {
        List<T> images = LinearMaps.apply(field, entries(array), fibres(array, axis), length, map, workers);
        return wrap(Indices.with(array.shape(), axis, length), images);
    }

    /** The map from a fibre of Bernstein coefficients to its values at the points. */
    UnaryOperator<List<T>> evaluation(List<T> points, int length) {
        List<T> binomials = field.binomials(length - 1);
        List<List<T>> rows =
                points.stream().map(x -> Collocation.row(field, binomials, x)).toList();
        return fibre -> field.vector(rows.size(), i -> {
            T sum = field.multiply(rows.get(i).getFirst(), fibre.getFirst());
            for (int k = 1; k < length; k++) {
                sum = field.add(sum, field.multiply(rows.get(i).get(k), fibre.get(k)));
            }
            return sum;
        });
    }

    /** The wrapped convolution of two vectors, to the given length. */
    private List<T> product(List<T> a, List<T> b, int length) {
        T zero = field.of(0);
        Hypermatrix padded = wrap(new int[] {length}, field.vector(length, k -> k < a.size() ? a.get(k) : zero));
        return entries(convolve(padded, 0, b, ConvolutionMode.WRAPPED));
    }

    /** The first entries of the series 1 / kernel, by Newton's iteration d = 2d - d d kernel. */
    List<T> inverse(List<T> kernel, int length) {
        T zero = field.of(0);
        requireInvertible(kernel.getFirst());
        List<T> inverse = List.of(field.divide(field.of(1), kernel.getFirst()));
        while (inverse.size() < length) {
            List<T> known = inverse;
            int longer = (int) Math.min(length, 2L * known.size());
            List<T> correction = product(product(known, kernel, longer), known, longer);
            // The known entries would only be reproduced, with rounding errors if there are any.
            inverse = field.vector(
                    longer, k -> k < known.size() ? known.get(k) : field.subtract(zero, correction.get(k)));
        }
        return inverse;
    }

    final void requireInvertible(T firstTap) {
        if (firstTap.equals(field.of(0))) {
            throw new InputException("the kernel starts with 0, so it has no inverse and deconvolution is impossible");
        }
    }

    static Fibres fibres(Hypermatrix array, int axis) {
        return Indices.fibres(array.shape(), axis);
    }

    /** About the operations of a convolution, whether direct or by a transform. */
    static double flops(Fibres fibres, int taps) {
        return 2.0 * fibres.size() * Math.min(taps, 100);
    }
}
