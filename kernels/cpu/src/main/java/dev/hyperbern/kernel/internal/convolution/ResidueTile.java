package dev.hyperbern.kernel.internal.convolution;

import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Workers;

/** Columns of residues under the number-theoretic transform. */
public final class ResidueTile extends TransformTile {
    final int[] data;
    private final int prime;
    private final Butterflies butterflies;
    private final Twiddles.Modular roots;
    private final int[] spectrum;

    ResidueTile(int[] spectrum, int width, int prime, Butterflies butterflies) {
        super(spectrum.length, width, 0);
        this.spectrum = spectrum;
        this.prime = prime;
        this.butterflies = butterflies;
        data = new int[Math.multiplyExact(rows, width)];
        roots = Twiddles.modular(prime, rows);
    }

    /** The transformed taps, divided by the length. */
    public static int[] spectrum(
            Convolution convolution, int[] taps, int prime, Butterflies butterflies, Workers workers) {
        int length = convolution.transformLength(taps.length);
        int[] wrapped = new int[length];
        for (int s = 0; s < taps.length; s++) {
            wrapped[(s - convolution.lead()) & (length - 1)] = taps[s];
        }
        ResidueTile tile = new ResidueTile(wrapped, 1, prime, butterflies);
        butterflies.addScaled(
                Residues.prepare(Residues.inverse(length, prime), prime), wrapped, 0, tile.data, 0, length, prime);
        tile.transform(workers);
        return tile.data;
    }

    @Override
    void forward(int at, int half, int blocks, int firstRoot) {
        butterflies.forward(data, at, half, blocks, roots.forward(), firstRoot, prime);
    }

    @Override
    void backward(int at, int half, int blocks, int firstRoot) {
        butterflies.backward(data, at, half, blocks, roots.backward(), firstRoot, prime);
    }

    @Override
    void multiply(int firstRow, int count) {
        butterflies.scaleRows(data, firstRow, count, width, spectrum, prime);
    }
}
