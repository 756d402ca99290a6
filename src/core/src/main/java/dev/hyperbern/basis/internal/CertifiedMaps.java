package dev.hyperbern.basis.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.LinearMaps;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** Applies one map per axis: exactly to rationals, and to doubles with a guaranteed bound on the error. */
record CertifiedMaps(Engine engine) {
    /** If the quick bound is above this share of the result, the sharper one is worth a pass over the input. */
    private static final double ACCURATE = 1e-12;

    /** Entries above this can make a matrix entry matter although it underflows. */
    private static final double HUGE = 1e100;

    ArrayResult apply(Hypermatrix array, List<AxisMap> maps) {
        if (array instanceof DoubleHypermatrix doubles) {
            return inDoubles(doubles, maps);
        }
        requireRational(array);
        return new ArrayResult(
                exactly(ExactArray.of(array), maps, UnaryOperator.identity()).toRationals(), 0);
    }

    void requireRational(Hypermatrix array) {
        if (array instanceof ModularHypermatrix) {
            throw new InputException("this works on doubles and on rationals, not modulo a prime");
        }
        engine.requireScalar("exact arithmetic");
    }

    private ExactArray exactly(ExactArray array, List<AxisMap> maps, UnaryOperator<ExactMatrix> adjust) {
        ExactArray result = array;
        for (int axis = 0; axis < maps.size(); axis++) {
            if (!maps.get(axis).isIdentity()) {
                result = result.apply(
                        axis,
                        adjust.apply(maps.get(axis).exact().get()),
                        engine.workers().share(1.0 / maps.size()));
            }
        }
        return result;
    }

    private ArrayResult inDoubles(DoubleHypermatrix array, List<AxisMap> exact) {
        double largest = Magnitudes.largestFinite(array);
        List<Matrix> maps = exact.stream().map(map -> map.rounded().get()).toList();
        double roundings = ErrorBound.roundings(maps);
        double error = ErrorBound.ofDense(largest, maps).after(roundings);
        if (!Double.isFinite(error)) {
            return beyondRange(array, exact);
        }
        ArrayResult result = new ArrayResult(LinearMaps.apply(array, maps, engine), error);
        if (!isAccurate(result)) {
            ErrorBound weighted =
                    ErrorBound.ofEntries(DoubleSource.of(array.shape(), array.data()), largest, maps, engine.workers());
            result = new ArrayResult(result.values(), weighted.after(roundings));
        }
        return largest > HUGE && !isAccurate(result) ? beyondRange(array, exact) : result;
    }

    /** One large entry settles it, and usually comes early. */
    private static boolean isAccurate(ArrayResult result) {
        return Arrays.stream(result.values().toDoubles().data())
                .anyMatch(value -> ACCURATE * Math.abs(value) >= result.error());
    }

    /** Where a matrix entry or a partial sum leaves the range of doubles, the work is done exactly and then rounded. */
    private ArrayResult beyondRange(DoubleHypermatrix array, List<AxisMap> maps) {
        ExactArray input = ExactArray.of(array);
        ExactArray output = exactly(input, maps, UnaryOperator.identity());
        DoubleHypermatrix result = DoubleHypermatrix.wrap(output.shape(), output.rounded());
        if (!Double.isFinite(Magnitudes.largest(result))) {
            throw new LimitException("the result does not fit in doubles; use --exact");
        }
        BigFraction[] ulps = Arrays.stream(array.data())
                .mapToObj(a -> Rationals.of(a == 0 ? 0 : Math.ulp(a)))
                .toArray(BigFraction[]::new);
        ExactArray inherited = exactly(ExactArray.of(array.shape(), ulps), maps, ExactMatrix::abs);
        double error = Arrays.stream(inherited.rounded()).max().orElseThrow();
        return new ArrayResult(result, Rounding.addUp(error, Math.ulp(Magnitudes.largest(result))));
    }
}
