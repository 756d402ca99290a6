package dev.hyperbern.kernel.internal.convolution;

import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Workers;
import java.util.Arrays;

/**
 * Convolution modulo a prime with too few roots of unity. The integer sums are below 2^89, so their residues modulo
 * three primes that have the roots determine them (Garner's algorithm).
 */
public final class ThreePrimes {
    /** The longest transform that all three primes allow. */
    public static final int LONGEST = 1 << 26;

    private static final int P = 469_762_049;
    private static final int Q = 1_811_939_329;
    private static final int R = 2_013_265_921;

    private ThreePrimes() {}

    public static void convolve(
            Backend backend, Convolution convolution, int[] taps, int modulus, int[] in, int[] out, Workers workers) {
        if (convolution.transformLength(taps.length) > LONGEST) {
            throw new IllegalArgumentException("a fibre is too long for a transform modulo " + modulus);
        }
        int size = convolution.fibres().size();
        int[] primes = {P, Q, R};
        int[][] sums = {out, new int[size], new int[size]};
        for (int k = 0; k < primes.length; k++) {
            int prime = primes[k];
            int[] reduced = modulus <= prime
                    ? in
                    : Arrays.stream(in, 0, size).map(value -> value % prime).toArray();
            backend.convolve(
                    convolution,
                    Arrays.stream(taps).map(tap -> tap % prime).toArray(),
                    prime,
                    reduced,
                    sums[k],
                    workers.share(1.0 / 3));
        }
        long overP = Residues.prepare(Residues.inverse(P, Q), Q);
        long overPq = Residues.prepare(Residues.inverse(Residues.multiply(P, Q, R), R), R);
        long pq = (long) P * Q % modulus;
        for (int i = 0; i < size; i++) {
            long low = out[i] + (long) P * Residues.times(Residues.lift(sums[1][i] - out[i], Q), overP, Q);
            int high = Residues.times(Residues.lift(sums[2][i] - (int) (low % R), R), overPq, R);
            out[i] = (int) ((low + pq * high) % modulus);
        }
    }
}
