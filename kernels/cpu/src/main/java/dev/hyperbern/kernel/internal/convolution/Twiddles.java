package dev.hyperbern.kernel.internal.convolution;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Twiddle factors in the order of the splitting tree. Block k is a polynomial modulo x^2h - r_k^2; a stage splits it
 * into blocks 2k and 2k+1, modulo x^h - r_k and x^h + r_k. So one table serves every length, each block has a single
 * factor, and no bit reversal is ever needed.
 */
public final class Twiddles {
    /** The block that is a polynomial modulo x^h - i, where the complex transform starts. */
    public static final int RIGHT_ANGLE = 2;

    /** Prepared factors modulo a prime, and their inverses. */
    public record Modular(long[] forward, long[] backward) {}

    private static final Map<Integer, SoftReference<Modular>> MODULAR = new ConcurrentHashMap<>();
    private static volatile SoftReference<double[]> complex = new SoftReference<>(new double[0]);

    private Twiddles() {}

    /** The roots for a transform of this many complex rows, as pairs of real and imaginary parts. */
    public static double[] complex(int rows) {
        double[] roots = complex.get();
        if (roots == null || roots.length < 3 * rows) {
            roots = new double[3 * rows];
            for (int k = 0; 2 * k + 1 < roots.length; k++) {
                double turn = Integer.toUnsignedLong(Integer.reverse(k)) * 0x1p-32;
                // Angles below a right angle keep the error of pi * turn small.
                roots[2 * k] = Math.sin(Math.PI * (0.5 - turn));
                roots[2 * k + 1] = Math.sin(Math.PI * Math.min(turn, 1 - turn));
            }
            complex = new SoftReference<>(roots);
        }
        return roots;
    }

    /** Whether the prime has the roots of unity for a transform of this length. */
    public static boolean exist(int prime, int length) {
        return (prime - 1) % length == 0;
    }

    public static Modular modular(int prime, int length) {
        SoftReference<Modular> cached = MODULAR.get(prime);
        Modular roots = cached == null ? null : cached.get();
        if (roots == null || roots.forward.length < length / 2) {
            int generator = 2;
            while (Residues.power(generator, (prime - 1) / 2, prime) == 1) {
                generator++;
            }
            roots = new Modular(
                    table(generator, prime, length), table(Residues.inverse(generator, prime), prime, length));
            MODULAR.put(prime, new SoftReference<>(roots));
        }
        return roots;
    }

    private static long[] table(int nonResidue, int prime, int length) {
        long[] roots = new long[length / 2];
        roots[0] = Residues.prepare(1, prime);
        for (int known = 1; known < roots.length; known *= 2) {
            long step = Residues.prepare(Residues.power(nonResidue, (prime - 1) / (4L * known), prime), prime);
            for (int k = 0; k < known; k++) {
                roots[known + k] = Residues.prepare(Residues.times((int) roots[k], step, prime), prime);
            }
        }
        return roots;
    }
}
