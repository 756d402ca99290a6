package dev.hyperbern.kernel.internal;

/**
 * The one form that all partial convolutions take. On each fibre, {@code out[j] = sum_s taps[s] * in[j + lead - s]},
 * where entries beyond the fibre's ends are zero. The number of taps is given with their values.
 */
public record Convolution(Fibres fibres, int lead, Method method) {
    /** How the sums are formed. */
    public enum Method {
        /** Whichever is faster. */
        FASTEST,

        /** By their definition, which keeps small entries accurate beside large ones. */
        DIRECT,

        /** Through a Fourier or number-theoretic transform. */
        TRANSFORM
    }

    /** The power of two at which a cyclic product of this many taps does not wrap into the result. */
    public int transformLength(int taps) {
        int needed = Math.addExact(fibres.length(), Math.max(lead, taps - 1 - lead));
        return Math.max(2, Integer.highestOneBit(Math.multiplyExact(needed, 2) - 1));
    }

    /** The average number of taps that reach an output. */
    public double productsPerEntry(int taps) {
        double products = 0;
        for (int s = 0; s < taps; s++) {
            products += Math.max(0, fibres.length() - Math.abs(s - lead));
        }
        return products / fibres.length();
    }

    /** Whether to work by the definition, if a transform costs as much as this many products per entry. */
    public boolean isDirect(int taps, double crossover) {
        return method == Method.DIRECT || (method == Method.FASTEST && productsPerEntry(taps) <= crossover);
    }
}
