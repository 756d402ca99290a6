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
        Engine each = engine.withWorkers(engine.workers().share(1.0 / kernels.size()));
        ArrayResult result = array;
        int axis = firstAxis;
        for (ArrayResult kernel : kernels) {
            Hypermatrix values = result.values();
            check(values.shape(), axis, kernel.values(), mode);
            result = values instanceof DoubleHypermatrix
                    ? inDoubles(result, axis, kernel.toDoubles(), mode, each)
                    : ArrayResult.of(exactly(Algebra.of(values, each), values, axis, kernel.values(), mode));
            axis++;
        }
        return result;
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

    private static ArrayResult inDoubles(
            ArrayResult array, int axis, ArrayResult kernel, ConvolutionMode mode, Engine engine) {
        DoubleHypermatrix all = kernel.values().toDoubles();
        Magnitudes.largestFinite(all);
        double[] taps = mode == ConvolutionMode.EXTENDED
                ? all.data()
                : reaching(all, array.values().shape()[axis]);
        return mode == ConvolutionMode.INVERSE
                ? new Deconvolution(engine, taps, kernel.error()).apply(array, axis)
                : new DoubleConvolution(engine, taps, kernel.error()).apply(array, axis, mode);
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
