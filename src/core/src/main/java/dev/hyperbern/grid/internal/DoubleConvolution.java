package dev.hyperbern.grid.internal;

import static dev.hyperbern.number.internal.Rounding.addUp;
import static dev.hyperbern.number.internal.Rounding.multiplyUp;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.grid.ConvolutionMode;
import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Convolution.Method;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One partial convolution in doubles, with a guaranteed bound on its error. docs/proofs/arrays.md has the proofs.
 *
 * @param kernel only the taps that can reach a result
 */
record DoubleConvolution(Engine engine, double[] kernel, double kernelError) {
    /** Heuristic: the products that a user will wait for, to have small results accurate. */
    static final double AFFORDABLE_PRODUCTS = 1e11;

    /** Heuristic: an entry below this share of the largest possible result keeps too few digits in a transform. */
    private static final double BURIED = 1e-9;

    /** Heuristic: a transform is given up if it buries more than one in this many results. */
    private static final int TOLERATED = 200;

    private static final int SAMPLES = 1000;

    /** Heuristic: up to this many products per entry, direct sums are about as fast and have a far better bound. */
    private static final int SURELY_DIRECT = 32;

    /** Heuristic: beyond this many products per entry, a transform is faster on every back end. */
    private static final int SURELY_TRANSFORM = 1024;

    /** For each stage of three transforms: an addition, a complex product of sqrt(5) roundings, and a root of 3. */
    private static final double ROUNDINGS_PER_STAGE = 20;

    ArrayResult apply(ArrayResult array, int axis, ConvolutionMode mode) {
        DoubleHypermatrix in = array.values().toDoubles();
        Fibres fibres = Indices.fibres(in.shape(), axis);
        double[] taps = mode == ConvolutionMode.REVERSED ? reversed(kernel) : kernel;
        int lead = switch (mode) {
            case WRAPPED, INVERSE -> 0;
            case EXTENDED -> fibres.length() - 1;
            case REVERSED -> taps.length - 1;
        };
        double perEntry = new Convolution(fibres, lead, Method.FASTEST).productsPerEntry(taps.length);
        Method method = perEntry <= SURELY_DIRECT
                ? Method.DIRECT
                : perEntry > SURELY_TRANSFORM ? Method.TRANSFORM : Method.FASTEST;
        Sizes sizes = new Sizes(Magnitudes.largestFinite(in), taps, fibres.length());
        double[] out = new double[in.size()];
        new DoubleAlgebra(engine).convolve(in, axis, taps, lead, method, out);
        if (method != Method.DIRECT
                && perEntry * out.length <= AFFORDABLE_PRODUCTS
                && isBuried(out, BURIED * sizes.result() + sizes.transformUnderflow() / BURIED)) {
            method = Method.DIRECT;
            new DoubleAlgebra(engine.withWorkers(engine.workers().share(0)))
                    .convolve(in, axis, taps, lead, method, out);
        }
        double own = switch (method) {
            case DIRECT -> sizes.directError();
            case TRANSFORM -> sizes.transformError();
            case FASTEST -> Math.max(sizes.directError(), sizes.transformError());
        };
        double error = addUp(own, sizes.inherited(array.error(), kernelError));
        double sizeBound = Math.max(1, sizes.gain) * Math.max(1, sizes.largest) * Math.pow(fibres.length(), 2);
        return Convolutions.finite(DoubleHypermatrix.wrap(in.shape(), out), error, sizeBound);
    }

    private static double[] reversed(double[] taps) {
        double[] reversed = new double[taps.length];
        Arrays.setAll(reversed, s -> taps[taps.length - 1 - s]);
        return reversed;
    }

    /** Whether a transform's error, which is the same for all entries, could have buried a good many small ones. */
    private static boolean isBuried(double[] result, double least) {
        int[] places = result.length <= SAMPLES
                ? IntStream.range(0, result.length).toArray()
                : new SplittableRandom(1).ints(SAMPLES, 0, result.length).toArray();
        long buried = Arrays.stream(places)
                .mapToDouble(i -> Math.abs(result[i]))
                .filter(size -> !(size >= least && Double.isFinite(size)))
                .count();
        return TOLERATED * buried > places.length;
    }

    /** Upper bounds on the sizes of the inputs, and the errors that follow from them. */
    private static final class Sizes {
        final double largest;
        final double gain;
        private final double euclidean;
        private final int length;
        private final int terms;

        /** The floors of {@link ErrorBound#majorant} make the rounding of a subnormal input a relative error. */
        Sizes(double largestEntry, double[] taps, int length) {
            this.length = length;
            terms = Math.min(length, taps.length);
            largest = largestEntry == 0 ? 0 : ErrorBound.majorant(largestEntry);
            double top = Arrays.stream(taps).map(Math::abs).max().orElseThrow();
            double sum = 0;
            double squares = 0;
            for (double tap : taps) {
                sum += tap == 0 ? 0 : ErrorBound.majorant(tap);
                squares += tap == 0 ? 0 : (tap / top) * (tap / top);
            }
            gain = ErrorBound.inflate(sum, taps.length);
            euclidean = multiplyUp(top, ErrorBound.inflate(Math.sqrt(squares), taps.length + 4.0));
        }

        double result() {
            return multiplyUp(gain, largest);
        }

        /** A term meets a product and the additions, and each product may underflow. */
        double directError() {
            return new ErrorBound(result(), result() == 0 ? 0 : 1, 0).after(terms);
        }

        /** Percival's bound, which is relative to the product of the Euclidean norms. */
        double transformError() {
            double stages = Integer.SIZE - Integer.numberOfLeadingZeros(length) + 1;
            double norms = multiplyUp(multiplyUp(largest, euclidean), Math.nextUp(Math.sqrt(length)));
            return addUp(multiplyUp(Rounding.gamma(ROUNDINGS_PER_STAGE * stages), norms), transformUnderflow());
        }

        /** With N below twice the length, each spectrum entry gathers under 8N underflows, and meets the other's. */
        double transformUnderflow() {
            double count = 128 * Math.pow(length, 3) * Double.MIN_VALUE;
            return result() == 0 ? 0 : multiplyUp(count, addUp(1, Math.max(gain, largest)));
        }

        /** What the inputs' own roundings and errors do to the exact sums. */
        double inherited(double arrayError, double kernelError) {
            double ofKernel = multiplyUp(terms, kernelError);
            double first = addUp(multiplyUp(gain, arrayError), multiplyUp(ofKernel, addUp(largest, arrayError)));
            return addUp(first, multiplyUp(Rounding.gamma(2), result()));
        }
    }
}
