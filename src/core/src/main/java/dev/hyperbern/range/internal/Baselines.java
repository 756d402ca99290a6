package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.patch.internal.Axis;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The two methods that Ray and Nataraj compare the Matrix method with. They share no code with it, which makes them
 * an independent check. Both first move a general box to the unit box by nested Horner sums.
 */
final class Baselines<C extends NumberArray<C>> {
    private final C power;
    private final List<Axis> axes;
    private final Workers workers;
    private final int[] shape;
    private final int[] strides;
    private final int size;
    private final C lows;

    /** For each axis, C(j,i) at {@code j * length + i}. */
    private final List<C> binomials = new ArrayList<>();

    /** The running sum of each level of a nested sum. */
    private final C sums;

    Baselines(C power, List<Axis> axes, Workers workers) {
        this.power = power;
        this.axes = axes;
        this.workers = workers;
        shape = axes.stream().mapToInt(Axis::columns).toArray();
        strides = Indices.strides(shape);
        size = (int) Indices.count(shape);
        lows = power.of(shape.length, axis -> axes.get(axis).span().lower());
        sums = power.zeros(shape.length + 1);
        for (int length : shape) {
            binomials.add(table(length, i -> BigFraction.ONE));
        }
    }

    /** The number of pairs I, J with J at most I, which a nested sum visits. */
    double products() {
        return Arrays.stream(shape).mapToDouble(m -> m * (m + 1) / 2.0).reduce(1, (a, b) -> a * b);
    }

    private C table(int length, IntFunction<BigFraction> scale) {
        BigInteger[][] pascal =
                IntStream.range(0, length).mapToObj(Rationals::binomials).toArray(BigInteger[][]::new);
        return power.of(length * length, k -> {
            int j = k / length;
            int i = k % length;
            return i > j ? BigFraction.ZERO : scale.apply(i).multiply(pascal[j][i]);
        });
    }

    /** b[I] is the sum over J up to I of a'[J] C(I,J) / C(N,J). */
    C conventional() {
        C unit = onUnitBox();
        List<C> weights = new ArrayList<>();
        for (int length : shape) {
            BigInteger[] top = Rationals.binomials(length - 1);
            weights.add(table(length, j -> BigFraction.of(BigInteger.ONE, top[j])));
        }
        C patch = power.zeros(size);
        for (int flat = 0; flat < size; flat++) {
            weightedSum(unit, weights, Indices.unflatten(shape, flat), 0, 0);
            patch.add(flat, sums, 0);
            workers.advance(0.5 / size);
        }
        return patch;
    }

    private void weightedSum(C unit, List<C> weights, int[] index, int axis, int at) {
        sums.clear(axis);
        if (axis == shape.length) {
            sums.add(axis, unit, at);
            return;
        }
        for (int j = 0; j <= index[axis]; j++) {
            weightedSum(unit, weights, index, axis + 1, at + j * strides[axis]);
            sums.addProduct(axis, weights.get(axis), index[axis] * shape[axis] + j, sums, axis + 1);
        }
    }

    /** a'[J] / C(N,J) are the forward differences of b at index 0; summing along each axis undoes them. */
    C garloff() {
        C patch = onUnitBox();
        for (int axis = 0; axis < shape.length; axis++) {
            int length = shape[axis];
            int stride = strides[axis];
            BigInteger[] top = Rationals.binomials(length - 1);
            scale(patch, axis, j -> BigFraction.of(BigInteger.ONE, top[j]));
            for (int block = 0; block < size; block += length * stride) {
                for (int k = 1; k < length; k++) {
                    for (int at = block + length * stride - 1; at >= block + k * stride; at--) {
                        patch.add(at, patch, at - stride);
                    }
                }
            }
            workers.advance(0.5 / shape.length);
        }
        return patch;
    }

    /** a'[I] is w^I times the sum over J from I up of C(J,I) lo^(J-I) a[J]. */
    private C onUnitBox() {
        boolean isUnit = axes.stream().allMatch(axis -> axis.span().equals(RationalInterval.UNIT));
        C unit = power.zeros(size);
        for (int flat = 0; flat < size; flat++) {
            if (isUnit) {
                unit.add(flat, power, flat);
            } else {
                horner(Indices.unflatten(shape, flat), 0, 0);
                unit.add(flat, sums, 0);
                workers.advance(0.5 / size);
            }
        }
        for (int axis = 0; !isUnit && axis < shape.length; axis++) {
            scale(unit, axis, axes.get(axis).span().width()::pow);
        }
        return unit;
    }

    private void horner(int[] index, int axis, int at) {
        sums.clear(axis);
        if (axis == shape.length) {
            sums.add(axis, power, at);
            return;
        }
        for (int j = shape[axis] - 1; j >= index[axis]; j--) {
            horner(index, axis + 1, at + j * strides[axis]);
            sums.setProduct(axis, sums, axis, lows, axis);
            sums.addProduct(axis, binomials.get(axis), j * shape[axis] + index[axis], sums, axis + 1);
        }
    }

    private void scale(C values, int axis, IntFunction<BigFraction> factor) {
        C factors = power.of(shape[axis], factor);
        for (int flat = 0; flat < size; flat++) {
            values.setProduct(flat, values, flat, factors, flat / strides[axis] % shape[axis]);
        }
    }
}
