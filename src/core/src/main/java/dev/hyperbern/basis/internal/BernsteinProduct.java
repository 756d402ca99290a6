package dev.hyperbern.basis.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Lanes;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The product of two Bernstein forms: with the binomials multiplied in, it is a plain convolution. */
record BernsteinProduct(Engine engine) {
    /** Up to this sum of degrees, the binomials leave doubles half of their range. */
    private static final int MODEST_DEGREES = 500;

    ArrayResult of(ArrayResult left, ArrayResult right) {
        Hypermatrix first = left.values();
        Hypermatrix second = right.values();
        int[] shape = new int[first.shape().length];
        Arrays.setAll(shape, axis -> first.shape()[axis] + second.shape()[axis] - 1);
        Resources.requireMemory("the product", Indices.count(shape), 16 * Indices.count(shape));
        if (!(first instanceof DoubleHypermatrix) && !(second instanceof DoubleHypermatrix)) {
            engine.requireScalar("exact arithmetic");
            return new ArrayResult(exactly(first, second, shape).toRationals(), 0);
        }
        double a = Magnitudes.largestFinite(first.toDoubles());
        double b = Magnitudes.largestFinite(second.toDoubles());
        boolean modest = Arrays.stream(shape).map(m -> m - 1).sum() <= MODEST_DEGREES && Math.max(a, b) < 1e70;
        double[] entries = modest
                ? inDoubles(first.toDoubles(), second.toDoubles(), shape)
                : exactly(first, second, shape).rounded();
        DoubleHypermatrix product = DoubleHypermatrix.wrap(shape, entries);
        CertifiedMaps.largestFitting("the product", product);
        double roundings = Math.min(first.size(), second.size()) + 6.0 * shape.length + 3;
        double error = error(a, left.toDoubles().error(), b, right.toDoubles().error(), roundings);
        return new ArrayResult(product, error);
    }

    /**
     * Each coefficient is a weighted mean of products, so it is off by no more than the worst of them: by roundings of
     * ab, by each factor's error times the other factor, and by one underflow for each rounding. The weights are
     * integers, so multiplying by them loses nothing to underflow, and dividing by them enlarges nothing.
     */
    private static double error(double a, double aError, double b, double bError, double roundings) {
        double aSize = a == 0 ? 0 : ErrorBound.majorant(a);
        double bSize = b == 0 ? 0 : ErrorBound.majorant(b);
        double own = new ErrorBound(Rounding.multiplyUp(aSize, bSize), a == 0 || b == 0 ? 0 : 1, 0).after(roundings);
        double inherited = Rounding.addUp(
                Rounding.multiplyUp(aError, Rounding.addUp(bSize, bError)), Rounding.multiplyUp(bError, aSize));
        return Rounding.addUp(own, inherited);
    }

    /** Where each entry of a factor lies in the product's array; these positions add. */
    private static int[] positions(int[] own, int[] shape) {
        return IntStream.range(0, (int) Indices.count(own))
                .map(i -> Indices.flatten(shape, Indices.unflatten(own, i)))
                .toArray();
    }

    /** For each entry, the product of its binomials. */
    private static ExactArray weights(int[] shape) {
        BigInteger[] weights = {BigInteger.ONE};
        for (int length : shape) {
            BigInteger[] row = Rationals.binomials(length - 1);
            weights = Arrays.stream(weights)
                    .flatMap(weight -> Arrays.stream(row).map(weight::multiply))
                    .toArray(BigInteger[]::new);
        }
        return new ExactArray(shape, weights, BigInteger.ONE);
    }

    private double[] inDoubles(DoubleHypermatrix first, DoubleHypermatrix second, int[] shape) {
        Lanes lanes =
                engine.cpu("a product", 2.0 * first.size() * second.size()).lanes();
        double[] a = weighted(first);
        double[] b = weighted(second);
        int[] aAt = positions(first.shape(), shape);
        int[] bAt = positions(second.shape(), shape);
        int run = shape.length == 0 ? 1 : second.shape()[shape.length - 1];
        BigInteger[] weights = weights(shape).numerators();
        double[] product = new double[weights.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j += run) {
                lanes.addScaled(a[i], b, j, product, aAt[i] + bAt[j], run);
            }
            engine.workers().advance(1.0 / a.length);
        }
        Arrays.setAll(product, k -> product[k] / weights[k].doubleValue());
        return product;
    }

    private static double[] weighted(DoubleHypermatrix factor) {
        BigInteger[] weights = weights(factor.shape()).numerators();
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> factor.data()[i] * weights[i].doubleValue())
                .toArray();
    }

    private ExactArray exactly(Hypermatrix first, Hypermatrix second, int[] shape) {
        double size = Indices.count(shape);
        Resources.requireMemory("the exact product", size, ExactArray.BYTES_PER_ENTRY * size);
        ExactArray a = ExactArray.of(first).timesEach(weights(first.shape()));
        ExactArray b = ExactArray.of(second).timesEach(weights(second.shape()));
        int[] aAt = positions(a.shape(), shape);
        int[] bAt = positions(b.shape(), shape);
        BigInteger[] sums = new BigInteger[(int) size];
        Arrays.fill(sums, BigInteger.ZERO);
        for (int i = 0; i < aAt.length; i++) {
            for (int j = 0; j < bAt.length; j++) {
                sums[aAt[i] + bAt[j]] = sums[aAt[i] + bAt[j]].add(a.numerator(i).multiply(b.numerator(j)));
            }
            engine.workers().advance(1.0 / aAt.length);
        }
        ExactArray product = new ExactArray(shape, sums, a.denominator().multiply(b.denominator()));
        return product.timesEach(weights(shape).reciprocals());
    }
}
