package dev.hyperbern.grid.internal;

import static dev.hyperbern.grid.ConvolutionMode.WRAPPED;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.LinearMaps;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.number.internal.Wide;
import java.util.Arrays;
import java.util.List;

/**
 * The inverse of a wrapped convolution in doubles, with the guaranteed bound of {@link DeconvolutionBound}.
 *
 * @param taps only those of the kernel that can reach a result
 */
record Deconvolution(Engine engine, double[] taps, double tapError) {
    /** Heuristic: the products of a back substitution that take well under a second. */
    private static final double QUICK_PRODUCTS = 1e9;

    /** Heuristic: with fewer digits than this from the inverse series, back substitution is worth its time. */
    private static final double ENOUGH_DIGITS = 6;

    /** The steps of a substitution between two chances to cancel it. */
    private static final int CHECK_INTERVAL = 1024;

    ArrayResult apply(ArrayResult array, int axis) {
        new DoubleAlgebra(engine).requireInvertible(Wide.of(taps[0]));
        Magnitudes.largestFinite(array.values().toDoubles());
        double products = (double) array.values().size() * taps.length;
        if (products <= QUICK_PRODUCTS) {
            return bySubstitution(array, axis);
        }
        boolean affordable = products <= DoubleConvolution.AFFORDABLE_PRODUCTS;
        try {
            ArrayResult quick = bySeries(array, axis);
            if (!affordable || quick.correctDigits() >= ENOUGH_DIGITS) {
                return quick;
            }
        } catch (LimitException overflow) {
            // The series may overflow although the result does not.
            if (!affordable) {
                throw overflow;
            }
        }
        return bySubstitution(array, axis);
    }

    private ArrayResult bySubstitution(ArrayResult array, int axis) {
        DoubleHypermatrix in = array.values().toDoubles();
        Fibres fibres = Indices.fibres(in.shape(), axis);
        double[] out = in.data().clone();
        LinearMaps.overwrite(out, fibres, this::substitute, engine.workers().forFlops(2.0 * out.length * taps.length));
        double[] series = impulse(fibres.length());
        substitute(series);
        double error = new DeconvolutionBound(taps, tapError, series, 0)
                .error(profile(out, fibres), Magnitudes.largest(in) > 0, array.error());
        return Convolutions.finite(DoubleHypermatrix.wrap(in.shape(), out), error, Double.POSITIVE_INFINITY);
    }

    private void substitute(double[] fibre) {
        for (int i = 0; i < fibre.length; i++) {
            fibre[i] /= taps[0];
            ScalarLanes.INSTANCE.addScaled(
                    -fibre[i], taps, 1, fibre, i + 1, Math.min(taps.length, fibre.length - i) - 1);
            if (i % CHECK_INTERVAL == CHECK_INTERVAL - 1) {
                engine.workers().advance(0);
            }
        }
    }

    /** Convolves with the series 1 / kernel, and measures by how much the series and the result miss. */
    private ArrayResult bySeries(ArrayResult array, int axis) {
        Engine quiet = engine.withWorkers(engine.workers().share(0));
        Fibres fibres = Indices.fibres(array.values().shape(), axis);
        double[] series = impulse(fibres.length());
        if ((double) series.length * taps.length <= QUICK_PRODUCTS) {
            substitute(series);
        } else {
            List<Wide> kernel = Arrays.stream(taps).mapToObj(Wide::of).toList();
            series = Wide.rounded(new DoubleAlgebra(quiet).inverse(kernel, series.length));
        }
        ArrayResult inverse = Convolutions.finite(
                DoubleHypermatrix.wrap(new int[] {series.length}, series), 0, Double.POSITIVE_INFINITY);
        ArrayResult convolved = new DoubleConvolution(engine, series, 0).apply(array, axis, WRAPPED);
        DoubleHypermatrix result = convolved.values().toDoubles();
        double seriesMiss = miss(inverse.values(), 0, impulse(series.length), quiet);
        double resultMiss = miss(result, axis, array.values().toDoubles().data(), quiet);
        double error = new DeconvolutionBound(taps, tapError, series, seriesMiss)
                .error(profile(result.data(), fibres), true, Rounding.addUp(array.error(), resultMiss));
        return new ArrayResult(result, error);
    }

    /** At least the greatest difference between a solution's exact convolution and the target. */
    private double miss(Hypermatrix solution, int axis, double[] target, Engine quiet) {
        ArrayResult image = new DoubleConvolution(quiet, taps, 0).apply(ArrayResult.of(solution), axis, WRAPPED);
        double distance = Magnitudes.distance(image.values().toDoubles().data(), target);
        return ErrorBound.inflate(Rounding.addUp(distance, image.error()), 2);
    }

    private static double[] impulse(int length) {
        double[] impulse = new double[length];
        impulse[0] = 1;
        return impulse;
    }

    /** For each place along the fibres, the greatest size there. */
    private static double[] profile(double[] entries, Fibres fibres) {
        double[] sizes = new double[fibres.length()];
        for (int row = 0, at = 0; at < entries.length; row = (row + 1) % sizes.length) {
            for (int column = 0; column < fibres.inner(); column++) {
                sizes[row] = Math.max(sizes[row], Math.abs(entries[at++]));
            }
        }
        return sizes;
    }
}
