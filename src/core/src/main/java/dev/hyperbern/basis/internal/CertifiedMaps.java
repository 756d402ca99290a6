package dev.hyperbern.basis.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.array.internal.BoundedMaps;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.number.internal.Wide;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Applies one map per axis: exactly to rationals, and to doubles with a guaranteed bound on the error. */
record CertifiedMaps(Engine engine) {
    /** Entries above this can make a matrix entry matter although it underflows. */
    private static final double HUGE = 1e100;

    /** A long axis has one rounding for its own error, and one since a subnormal entry is rounded twice. */
    private static final double QUICK_ROUNDINGS = 2;

    ArrayResult convert(ArrayResult input, List<Change> changes) {
        return apply(input, changes.stream().map(AxisMap::of).toList());
    }

    /** An error of the input counts only in doubles. */
    ArrayResult apply(ArrayResult input, List<AxisMap> maps) {
        if (input.values() instanceof DoubleHypermatrix doubles) {
            return inDoubles(doubles, input.error(), maps);
        }
        requireNoResidues(input.values());
        engine.requireScalar("exact arithmetic");
        return ArrayResult.of(exactly(input.values(), maps, map -> map).toRationals());
    }

    static void requireNoResidues(Hypermatrix array) {
        if (array instanceof ModularHypermatrix) {
            throw new InputException("this works on doubles and on rationals, not modulo a prime");
        }
    }

    private ExactArray exactly(Hypermatrix array, List<AxisMap> maps, UnaryOperator<ExactMatrix> adjust) {
        ExactArray result = ExactArray.of(array);
        for (int axis = 0; axis < maps.size(); axis++) {
            if (!maps.get(axis).isIdentity()) {
                ExactMatrix map = adjust.apply(maps.get(axis).exact(engine.workers()));
                result = result.apply(axis, map, engine.workers().share(1.0 / maps.size()));
            }
        }
        return result;
    }

    private ArrayResult inDoubles(DoubleHypermatrix array, double inputError, List<AxisMap> exact) {
        double largest = Magnitudes.largestFinite(array);
        BoundedMaps maps = new BoundedMaps(
                exact.stream().map(map -> map.rounded(engine.workers())).toList(),
                exact.stream().filter(LongChange.class::isInstance).count() * QUICK_ROUNDINGS,
                0);
        if (!maps.staysInRange(largest)) {
            return beyondRange(array, inputError, exact);
        }
        ArrayResult result = maps.apply(array, largest, engine);
        return largest > HUGE && !BoundedMaps.isAccurate(result)
                ? beyondRange(array, inputError, exact)
                : maps.widen(result, inputError);
    }

    /** Where a matrix entry or a partial sum leaves the range of doubles, only the result is rounded to one. */
    private ArrayResult beyondRange(DoubleHypermatrix array, double inputError, List<AxisMap> maps) {
        // Twice what the input may be off by, which leaves room for the roundings that follow.
        double[] errors = Arrays.stream(array.data())
                .map(a -> Rounding.addUp(a == 0 ? 0 : Math.ulp(a), 2 * inputError))
                .toArray();
        if (!Arrays.stream(errors).allMatch(Double::isFinite)) {
            return new ArrayResult(beyondRange(array, 0, maps).values(), Double.POSITIVE_INFINITY);
        }
        if (maps.stream().allMatch(map -> map.isIdentity() || map instanceof LongChange)) {
            WideArray wide = WideArray.of(array, errors);
            for (int axis = 0; axis < maps.size(); axis++) {
                wide = maps.get(axis) instanceof LongChange quick ? wide.apply(axis, quick, engine.workers()) : wide;
            }
            return rounded(wide.shape(), Wide.rounded(List.of(wide.values())), Wide.rounded(List.of(wide.errors())));
        }
        ExactArray output = exactly(array, maps, map -> map);
        ExactArray inherited = exactly(DoubleHypermatrix.wrap(array.shape(), errors), maps, ExactMatrix::abs);
        return rounded(output.shape(), output.rounded(), inherited.rounded());
    }

    private static ArrayResult rounded(int[] shape, double[] values, double[] errors) {
        DoubleHypermatrix result = DoubleHypermatrix.wrap(shape, values);
        double largest = largestFitting("the result", result);
        return new ArrayResult(
                result, Rounding.addUp(Arrays.stream(errors).max().orElseThrow(), 2 * Math.ulp(largest)));
    }

    /** The greatest size in a computed array, which is refused if it overflowed. */
    static double largestFitting(String what, DoubleHypermatrix array) {
        double largest = Magnitudes.largest(array);
        if (!Double.isFinite(largest)) {
            throw new LimitException(what + " does not fit in doubles; compute exactly instead");
        }
        return largest;
    }
}
