package dev.hyperbern.grid.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.FibreMaps;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.InputException;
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
public abstract class Algebra<T> {
    final Field<T> field;

    Algebra(Field<T> field) {
        this.field = field;
    }

    /** The algebra of the array's own kind of number. */
    public static Algebra<?> of(Hypermatrix array, Engine engine) {
        return switch (array) {
            case DoubleHypermatrix _ -> new DoubleAlgebra(engine, Convolution.Method.FASTEST);
            case RationalHypermatrix _ -> new RationalAlgebra(engine);
            case ModularHypermatrix modular -> new ModularAlgebra(new PrimeField(modular.modulus()), engine);
        };
    }

    /** The entries of any array, as numbers of this kind. */
    abstract List<T> entries(Hypermatrix array);

    abstract Hypermatrix wrap(int[] shape, List<T> entries);

    /** See {@link Convolution}. */
    abstract Hypermatrix convolve(Hypermatrix array, int axis, List<T> taps, int lead);

    /** Multiplies entry k of every fibre by factor k. */
    Hypermatrix scale(Hypermatrix array, int axis, IntFunction<T> factor) {
        Fibres fibres = fibres(array, axis);
        List<T> factors = field.vector(fibres.length(), factor);
        List<T> entries = entries(array);
        return wrap(
                array.shape(),
                field.vector(
                        entries.size(),
                        i -> field.multiply(entries.get(i), factors.get(i / fibres.inner() % fibres.length()))));
    }

    /** Replaces every fibre by its image, which has the given length. The map may change its argument. */
    final Hypermatrix mapFibres(Hypermatrix array, int axis, int length, UnaryOperator<List<T>> map, Workers workers) {
        return wrap(
                Indices.with(array.shape(), axis, length),
                FibreMaps.apply(field, entries(array), fibres(array, axis), length, map, workers));
    }

    /** The map from a fibre of Bernstein coefficients to its values at the points. */
    UnaryOperator<List<T>> evaluation(List<T> points, int length) {
        List<T> binomials = field.binomials(length - 1);
        List<List<T>> rows = points.stream()
                .map(point -> Collocation.row(field, binomials, point))
                .toList();
        return fibre -> field.vector(rows.size(), i -> Collocation.dot(field, rows.get(i), fibre));
    }

    final Hypermatrix wrapped(Hypermatrix array, int axis, List<T> kernel) {
        int length = array.shape()[axis];
        return convolve(array, axis, kernel.size() > length ? kernel.subList(0, length) : kernel, 0);
    }

    final Hypermatrix extended(Hypermatrix array, int axis, List<T> kernel) {
        return convolve(array, axis, kernel, array.shape()[axis] - 1);
    }

    final Hypermatrix reversed(Hypermatrix array, int axis, List<T> kernel) {
        int taps = Math.min(kernel.size(), array.shape()[axis]);
        return convolve(array, axis, field.vector(taps, s -> kernel.get(taps - 1 - s)), taps - 1);
    }

    /** The wrapped convolution of two vectors, to the given length. */
    final List<T> product(List<T> a, List<T> b, int length) {
        T zero = field.of(0);
        return entries(wrapped(
                wrap(new int[] {length}, field.vector(length, k -> k < a.size() ? a.get(k) : zero)), 0, b));
    }

    /** The first entries of the series 1 / kernel, by Newton's iteration d = 2d - d d kernel. */
    List<T> inverse(List<T> kernel, int length) {
        T zero = field.of(0);
        requireInvertible(kernel);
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

    final void requireInvertible(List<T> kernel) {
        if (kernel.getFirst().equals(field.of(0))) {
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
