package dev.hyperbern.kernel.internal.convolution;

import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Real columns under the FFT. A real polynomial modulo x^2h + 1 is a complex one modulo x^h - i, with its upper half
 * as the imaginary part. That halves the work without pairing columns, so no column's error leaks into another.
 */
public final class ComplexTile extends TransformTile {
    final double[] re;
    final double[] im;
    private final Butterflies butterflies;
    private final double[] roots;
    private final ComplexTile spectrum;

    ComplexTile(int rows, int width, Butterflies butterflies, @Nullable ComplexTile spectrum) {
        super(rows, width, Twiddles.RIGHT_ANGLE);
        this.butterflies = butterflies;
        this.spectrum = spectrum == null ? this : spectrum;
        re = new double[Math.multiplyExact(rows, width)];
        im = new double[re.length];
        roots = Twiddles.complex(rows);
    }

    /** The transformed taps, divided by the length. It has a row for every entry of a fibre, and perhaps more. */
    public static ComplexTile spectrum(
            Convolution convolution, double[] taps, Butterflies butterflies, Workers workers) {
        int rows = Math.max(
                1, Integer.highestOneBit(Math.multiplyExact(convolution.fibres().length(), 2) - 1));
        ComplexTile tile = new ComplexTile(rows, 1, butterflies, null);
        for (int s = 0; s < taps.length; s++) {
            int shift = s - convolution.lead();
            if (shift >= 0 && shift < rows) {
                tile.re[shift] = taps[s] / rows;
            } else if (shift < 0 && shift > -rows) {
                tile.im[rows + shift] = -taps[s] / rows;
            }
        }
        tile.transform(workers);
        return tile;
    }

    public double[] real() {
        return re;
    }

    public double[] imaginary() {
        return im;
    }

    @Override
    void forward(int at, int half, int blocks, int firstRoot) {
        butterflies.forward(re, im, at, half, blocks, roots, firstRoot);
    }

    @Override
    void backward(int at, int half, int blocks, int firstRoot) {
        butterflies.backward(re, im, at, half, blocks, roots, firstRoot);
    }

    @Override
    void forwardTwice(int at, int half, int blocks, int firstRoot) {
        butterflies.forwardTwice(re, im, at, half, blocks, roots, firstRoot);
    }

    @Override
    void backwardTwice(int at, int half, int blocks, int firstRoot) {
        butterflies.backwardTwice(re, im, at, half, blocks, roots, firstRoot);
    }

    @Override
    void multiply(int firstRow, int count) {
        butterflies.scaleRows(re, im, firstRow, count, width, spectrum.re, spectrum.im);
    }
}
