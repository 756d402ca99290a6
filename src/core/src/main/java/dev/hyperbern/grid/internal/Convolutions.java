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
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.number.internal.Wide;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The partial convolutions as users call them, with an estimate of the error in doubles. */
public record Convolutions(Engine engine) {
    /** An entry below this many times the error has too few digits of its own. */
    private static final double BURIED = 1e6;

    private static final int SAMPLES = 1000;

    private static final double AFFORDABLE_PRODUCTS = 1e11;

    /** The error of a transform or a short sum, in roundings of the largest possible result. */
    private static final double ROUNDINGS = 8;

    /** Convolves each listed axis with its kernel. */
    public ArrayResult convolve(Hypermatrix array, Map<Integer, Hypermatrix> kernels, ConvolutionMode mode) {
        Engine each = engine.withWorkers(engine.workers().share(1.0 / kernels.size()));
        ArrayResult result = new ArrayResult(array, 0);
        for (Map.Entry<Integer, Hypermatrix> entry : kernels.entrySet()) {
            int axis = entry.getKey();
            check(array.shape(), axis, entry.getValue(), mode);
            result = result.values() instanceof DoubleHypermatrix doubles
                    ? inDoubles(doubles, result.error(), axis, entry.getValue().toDoubles(), mode, each)
                    : new ArrayResult(
                            exactly(Algebra.of(array, each), result.values(), axis, entry.getValue(), mode), 0);
        }
        return result;
    }

    public void convolveInto(DoubleHypermatrix array, DoubleHypermatrix kernel, int axis, DoubleHypermatrix result) {
        check(array.shape(), axis, kernel, ConvolutionMode.WRAPPED);
        LinearMaps.requireTarget(array, result);
        double[] taps = Arrays.copyOf(kernel.data(), Math.min(kernel.size(), array.shape()[axis]));
        new DoubleAlgebra(engine, Convolution.Method.FASTEST).convolve(array, axis, taps, 0, result.data());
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
        List<T> taps = algebra.entries(kernel);
        return apply(
                algebra,
                array,
                axis,
                mode == ConvolutionMode.INVERSE ? algebra.inverse(taps, array.shape()[axis]) : taps,
                mode);
    }

    private static <T> Hypermatrix apply(
            Algebra<T> algebra, Hypermatrix array, int axis, List<T> taps, ConvolutionMode mode) {
        return switch (mode) {
            case WRAPPED, INVERSE -> algebra.wrapped(array, axis, taps);
            case EXTENDED -> algebra.extended(array, axis, taps);
            case REVERSED -> algebra.reversed(array, axis, taps);
        };
    }

    private static ArrayResult inDoubles(
            DoubleHypermatrix array,
            double inherited,
            int axis,
            DoubleHypermatrix kernel,
            ConvolutionMode mode,
            Engine engine) {
        double largest = Magnitudes.largestFinite(array);
        Magnitudes.largestFinite(kernel);
        int length = array.shape()[axis];
        DoubleAlgebra fast = new DoubleAlgebra(engine, Convolution.Method.FASTEST);
        List<Wide> taps = fast.entries(kernel);
        taps = taps.subList(0, mode == ConvolutionMode.EXTENDED ? taps.size() : Math.min(length, taps.size()));
        double kernelError = 0;
        if (mode == ConvolutionMode.INVERSE) {
            DoubleAlgebra careful =
                    direct(engine.withWorkers(engine.workers().share(0)), (double) length * length * 10);
            List<Wide> inverse = careful.inverse(taps, length);
            List<Wide> residual = careful.product(inverse, taps, length);
            residual.set(0, residual.getFirst().subtract(Wide.of(1)));
            // What the series misses by, and what rounding the kernel does to it: both are multiplied by the series.
            kernelError = sumOfSizes(careful.product(residual, inverse, length))
                    + Rounding.UNIT * sumOfSizes(taps) * sumOfSizes(careful.product(inverse, inverse, length));
            taps = inverse;
        }
        double gain = sumOfSizes(taps);
        double roundoff = gain * ROUNDINGS * Rounding.UNIT * largest;
        DoubleHypermatrix result = apply(fast, array, axis, taps, mode).toDoubles();
        double products = (double) array.size() * taps.size();
        if (taps.size() > ROUNDINGS && products <= AFFORDABLE_PRODUCTS && isBuried(result, roundoff)) {
            result = apply(direct(engine.withWorkers(engine.workers().share(0)), products), array, axis, taps, mode)
                    .toDoubles();
        }
        return finite(
                result, gain * inherited + roundoff + kernelError * largest, gain * largest, "use --exact or --mod");
    }

    /** Whether a transform's error, which is the same for all entries, could have buried a good many small ones. */
    private static boolean isBuried(DoubleHypermatrix result, double error) {
        int[] places = result.size() <= SAMPLES
                ? IntStream.range(0, result.size()).toArray()
                : new SplittableRandom(1).ints(SAMPLES, 0, result.size()).toArray();
        return 200
                        * Arrays.stream(places)
                                .mapToDouble(i -> Math.abs(result.data()[i]))
                                .filter(size -> !(size >= BURIED * error && Double.isFinite(size)))
                                .count()
                > places.length;
    }

    private static DoubleAlgebra direct(Engine engine, double products) {
        return new DoubleAlgebra(
                engine, products <= AFFORDABLE_PRODUCTS ? Convolution.Method.DIRECT : Convolution.Method.FASTEST);
    }

    private static double sumOfSizes(List<Wide> values) {
        return values.stream().mapToDouble(value -> Math.abs(value.toDouble())).sum();
    }

    /** The result, unless it overflowed. A modest bound on its size spares looking. */
    static ArrayResult finite(DoubleHypermatrix result, double error, double sizeBound, String advice) {
        if (!(sizeBound < 1e290) && !Double.isFinite(Magnitudes.largest(result))) {
            throw new LimitException("the computation overflows in doubles; " + advice);
        }
        return new ArrayResult(result, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
    }
}
