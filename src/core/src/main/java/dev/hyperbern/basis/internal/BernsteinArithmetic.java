package dev.hyperbern.basis.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Elevation, derivatives, sums and products in Bernstein form. */
record BernsteinArithmetic(Supplier<Engine> engines) {
    ArrayResult elevate(ArrayResult bernstein, int... amounts) {
        int[] shape = bernstein.values().shape();
        if (amounts.length != shape.length || Arrays.stream(amounts).anyMatch(by -> by < 0 || by > Limits.DEGREE)) {
            throw new InputException("elevation needs an amount from 0 to " + Limits.DEGREE + " for each of the "
                    + shape.length + " axes");
        }
        List<Change> changes = IntStream.range(0, shape.length)
                .mapToObj(axis -> elevation(shape[axis], amounts[axis]))
                .toList();
        return new CertifiedMaps(engines.get()).convert(bernstein, changes);
    }

    private static Change elevation(int length, int amount) {
        return new Change(PlacedBasis.BERNSTEIN, length, PlacedBasis.BERNSTEIN, length + amount);
    }

    ArrayResult derivative(ArrayResult bernstein, int axis, RationalInterval span) {
        int[] shape = bernstein.values().shape();
        Indices.requireAxis(shape, axis);
        Limits.requireDegree(shape[axis] - 1);
        BigFraction width = PlacedBasis.of(Basis.bernstein().on(span)).span().width();
        List<AxisMap> maps = IntStream.range(0, shape.length)
                .<AxisMap>mapToObj(k -> k == axis ? _ -> differences(shape[k], width) : elevation(shape[k], 0))
                .toList();
        return new CertifiedMaps(engines.get()).apply(bernstein, maps);
    }

    /** Row i is entry i + 1 less entry i, times the degree over the interval's width. */
    private static ExactMatrix differences(int length, BigFraction width) {
        BigFraction rate = width.reciprocal().multiply(length - 1);
        BigInteger step = Rationals.numerator(rate);
        int rows = Math.max(1, length - 1);
        IntFunction<ExactArray> column = j -> ExactArray.of(
                new int[] {rows},
                i -> i == j ? step.negate() : i + 1 == j ? step : BigInteger.ZERO,
                Rationals.denominator(rate));
        return ExactMatrix.ofColumns(
                rows, IntStream.range(0, length).mapToObj(column).toList());
    }

    ArrayResult sum(ArrayResult first, ArrayResult second) {
        requireSameAxes(first.values(), second.values());
        boolean exact =
                !(first.values() instanceof DoubleHypermatrix) && !(second.values() instanceof DoubleHypermatrix);
        ArrayResult a = elevate(exact ? first : first.toDoubles(), shortfall(first.values(), second.values()));
        ArrayResult b = elevate(exact ? second : second.toDoubles(), shortfall(second.values(), first.values()));
        if (exact) {
            return new ArrayResult(
                    ExactArray.of(a.values()).plus(ExactArray.of(b.values())).toRationals(), 0);
        }
        DoubleHypermatrix sum = a.values().toDoubles();
        ScalarLanes.INSTANCE.addScaled(1, b.values().toDoubles().data(), 0, sum.data(), 0, sum.size());
        double largest = CertifiedMaps.largestFitting("the sum", sum);
        return new ArrayResult(
                sum, Rounding.addUp(Rounding.addUp(a.error(), b.error()), largest == 0 ? 0 : Math.ulp(largest)));
    }

    private static int[] shortfall(Hypermatrix own, Hypermatrix other) {
        return IntStream.range(0, own.shape().length)
                .map(axis -> Math.max(0, other.shape()[axis] - own.shape()[axis]))
                .toArray();
    }

    ArrayResult product(ArrayResult first, ArrayResult second) {
        requireSameAxes(first.values(), second.values());
        return new BernsteinProduct(engines.get()).of(first, second);
    }

    private static void requireSameAxes(Hypermatrix first, Hypermatrix second) {
        if (first.shape().length != second.shape().length) {
            throw new InputException("the arrays have " + first.shape().length + " and " + second.shape().length
                    + " axes, and need the same number");
        }
        CertifiedMaps.requireNoResidues(first);
        CertifiedMaps.requireNoResidues(second);
        IntStream.concat(Arrays.stream(first.shape()), Arrays.stream(second.shape()))
                .forEach(length -> Limits.requireDegree(length - 1));
    }
}
