package dev.hyperbern.grid.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;

/**
 * Bounds the error of a solution c of b * c = a from its residual and an approximate series d for 1 / b. Entry k of
 * every sequence is weighted by z^k, for a z up to 1, which tames a series that grows. docs/proofs/arrays.md has the proof.
 *
 * @param tapError the kernel's own error, beyond its rounding
 * @param seriesMiss how far an entry of b * d may be from the impulse, beyond what back substitution would leave
 */
record DeconvolutionBound(double[] taps, double tapError, double[] series, double seriesMiss) {
    /** The weights stay above e^-700, which is a normal double. */
    private static final double STEEPEST = 700;

    /** Heuristic: the steps of the search for the best weights. Any weights give a true bound. */
    private static final int SEARCH_STEPS = 20;

    /** Heuristic: an error below this share of the result is not worth that search. */
    private static final double ACCURATE = 1e-10;

    /**
     * The bound for a solution whose entries at each place have at most the given sizes.
     *
     * @param underflows false if the right side is all zeros, so that nothing was rounded
     * @param miss how far an entry of b * c may be from the true a, beyond what back substitution would leave
     */
    double error(double[] sizes, boolean underflows, double miss) {
        double slack = Rounding.addUp(miss, underflows ? underflow() : 0);
        double best = weighted(0, sizes, slack);
        if (best <= ACCURATE * Arrays.stream(sizes).max().orElseThrow()) {
            return best;
        }
        // The bound is infinite for weights that are too flat, and log-convex after that.
        double flat = 0;
        double steep = STEEPEST;
        for (int step = 0; step < SEARCH_STEPS; step++) {
            double third = (steep - flat) / 3;
            double left = weighted(flat + third, sizes, slack);
            double right = weighted(steep - third, sizes, slack);
            best = Math.min(best, Math.min(left, right));
            if (left < right || (left == right && contraction(ratio(flat + third)) < 1)) {
                steep -= third;
            } else {
                flat += third;
            }
        }
        return best;
    }

    /** Each product and the input may underflow, and so may the quotient, which the first tap multiplies. */
    private double underflow() {
        return Rounding.multiplyUp(Double.MIN_VALUE, Rounding.addUp(taps.length + 1.0, Math.abs(taps[0])));
    }

    private double ratio(double steepness) {
        return Math.exp(-steepness / series.length);
    }

    /** The bound with weights that fall by e^steepness along the fibre. */
    private double weighted(double steepness, double[] sizes, double slack) {
        double z = ratio(steepness);
        double contraction = contraction(z);
        if (!(contraction < 1)) {
            return Double.POSITIVE_INFINITY;
        }
        double weight = 1;
        double largest = sizes[0];
        for (int k = 1; k < sizes.length; k++) {
            weight *= z;
            largest = Math.max(largest, Rounding.multiplyUp(sizes[k], weight));
        }
        double residual = Rounding.addUp(Rounding.multiplyUp(perturbation(z), largest), slack);
        double gain = Math.nextUp(norm(series, z) / Rounding.addDown(1, -contraction));
        double bound = Rounding.multiplyUp(Rounding.multiplyUp(gain, residual), Math.nextUp(1 / weight));
        return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : ErrorBound.inflate(bound, 2.0 * sizes.length);
    }

    /** At least the norm of 1 - b * d, for every kernel b that the given one may stand for. */
    private double contraction(double z) {
        double missed = Rounding.multiplyUp(series.length, Rounding.addUp(seriesMiss, underflow()));
        return Rounding.addUp(Rounding.multiplyUp(perturbation(z), norm(series, z)), missed);
    }

    /** The norm of a change of the kernel that accounts for its error, the substitution, and both inputs' rounding. */
    private double perturbation(double z) {
        double rounded = Rounding.multiplyUp(Rounding.gamma(taps.length + 3.0), norm(taps, z));
        return Rounding.addUp(rounded, Rounding.multiplyUp(taps.length, Rounding.addUp(tapError, Double.MIN_VALUE)));
    }

    /** At least the sum of |f[k]| z^k. */
    private static double norm(double[] f, double z) {
        double sum = 0;
        for (int k = f.length - 1; k >= 0; k--) {
            sum = sum * z + Math.abs(f[k]);
        }
        return ErrorBound.inflate(sum + f.length * Double.MIN_VALUE, 2.0 * f.length + 1);
    }
}
