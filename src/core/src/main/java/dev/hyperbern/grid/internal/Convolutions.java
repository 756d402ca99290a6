package dev.hyperbern.grid.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.LinearMaps;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.grid.ConvolutionMode;
import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Engine;
import java.util.Arrays;
import java.util.List;

/** The partial convolutions as users call them, with a bound on the error in doubles. */
record Convolutions(Engine engine) {
    /** Heuristic: values that are bounded by less than this are not searched for an overflow. */
    private static final double SAFE_SIZE = 1e290;

    /** Convolves successive axes, one with each kernel. Errors of the inputs count only in doubles. */
    ArrayResult convolve(ArrayResult array, int firstAxis, List<ArrayResult> kernels, ConvolutionMode mode) {
        Convolutions each = new Convolutions(engine.withWorkers(engine.workers().share(1.0 / kernels.size())));
        ArrayResult result = array;
        for (int k = 0; k < kernels.size(); k++) {
            result = each.alongAxis(result, firstAxis + k, kernels.get(k), mode);
        }
        return result;
    }

    private ArrayResult alongAxis(ArrayResult array, int axis, ArrayResult kernel, ConvolutionMode mode) {
        Hypermatrix values = array.values();
        check(values.shape(), axis, kernel.values(), mode);
        if (!(values instanceof DoubleHypermatrix)) {
            return ArrayResult.of(exactly(Algebra.of(values, engine), values, axis, kernel.values(), mode));
        }
        ArrayResult rounded = kernel.toDoubles();
        DoubleHypermatrix all = rounded.values().toDoubles();
        Magnitudes.largestFinite(all);
        double[] taps = mode == ConvolutionMode.EXTENDED ? all.data() : reaching(all, values.shape()[axis]);
        return mode == ConvolutionMode.INVERSE
                ? new Deconvolution(engine, taps, rounded.error()).apply(array, axis)
                : new DoubleConvolution(engine, taps, rounded.error()).apply(array, axis, mode);
    }

    void convolveInto(DoubleHypermatrix array, DoubleHypermatrix kernel, int axis, DoubleHypermatrix result) {
        check(array.shape(), axis, kernel, ConvolutionMode.WRAPPED);
        LinearMaps.requireTarget(array, result);
        double[] taps = reaching(kernel, array.shape()[axis]);
        new DoubleAlgebra(engine).convolve(array, axis, taps, 0, Convolution.Method.FASTEST, result.data());
    }

    private static void check(int[] shape, int axis, Hypermatrix kernel, ConvolutionMode mode) {
        Indices.requireAxis(shape, axis);
        if (kernel.shape().length != 1) {
            throw new InputException(
                    "a kernel must be a vector, but this has shape " + Arrays.toString(kernel.shape()));
        }
        if (mode == ConvolutionMode.EXTENDED && kernel.size() != 2L * shape[axis] - 1) {
            throw new InputException("the extended convolution of an axis of length " + shape[axis]
                    + " needs a kernel of length " + (2L * shape[axis] - 1) + ", not " + kernel.size());
        }
    }

    private static <T> Hypermatrix exactly(
            Algebra<T> algebra, Hypermatrix array, int axis, Hypermatrix kernel, ConvolutionMode mode) {
        return algebra.convolve(array, axis, algebra.entries(kernel), mode);
    }

    /** The taps that can reach a result on an axis of this length. */
    private static double[] reaching(DoubleHypermatrix kernel, int length) {
        return Arrays.copyOf(kernel.data(), Math.min(kernel.size(), length));
    }

    /** The result, unless it overflowed. A modest bound on all intermediate values spares looking. */
    static ArrayResult finite(DoubleHypermatrix result, double error, double sizeBound) {
        if (!(sizeBound < SAFE_SIZE) && !Double.isFinite(Magnitudes.largest(result))) {
            throw new LimitException("the computation overflows in doubles; compute exactly instead");
        }
        return new ArrayResult(result, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
    }
}
