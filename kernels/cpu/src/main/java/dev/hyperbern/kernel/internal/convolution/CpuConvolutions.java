package dev.hyperbern.kernel.internal.convolution;

import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Chooses between direct sums and transforms, and spreads tiles of columns over the threads. */
public record CpuConvolutions(CpuBackend backend, Butterflies butterflies) {
    /** Up to this length, a fibre's Toeplitz matrix is small enough for the matrix kernel. */
    private static final int LONGEST_MATRIX = 512;

    /** The rows of output that a direct sum finishes at a time, times the tile's width. */
    private static final int WINDOW = 2048;

    /** One band of a direct sum: adds a tap times a run of the input tile to a run of the output tile. */
    private interface Band {
        void add(int tap, int inAt, int outAt, int count);
    }

    /** One thread's work on {@code count} fibres from {@code first} on. */
    private interface Tile {
        void convolve(int first, int count, Workers workers);
    }

    public void convolve(Convolution convolution, double[] taps, double[] in, double[] out, Workers workers) {
        Fibres fibres = convolution.fibres();
        int width = width(fibres, butterflies.width());
        int length = fibres.length();
        boolean matrix = length <= LONGEST_MATRIX && width > 1 && 4 * taps.length >= length;
        // Bands load and store for every product, so they hold out for fewer than the register-tiled matrix.
        if (!convolution.isDirect(taps.length, butterflies.directDoubles() * (matrix ? 1 : 2.0 / 3))) {
            ComplexTile spectrum = ComplexTile.spectrum(convolution, taps, butterflies, workers.nested());
            forEachTile(fibres, width, workers, () -> {
                ComplexTile tile = new ComplexTile(spectrum.rows, width, butterflies, spectrum);
                return (first, count, share) -> {
                    fibres.gather(in, first, count, tile.re, width);
                    Arrays.fill(tile.re, length * width, tile.re.length, 0);
                    Arrays.fill(tile.im, 0);
                    tile.convolve(share);
                    fibres.scatter(tile.re, width, out, first, count);
                };
            });
        } else if (matrix) {
            backend.plan(toeplitz(convolution, taps)).apply(in, out, workers);
        } else {
            forEachTile(fibres, width, workers, () -> {
                double[] tile = new double[length * width];
                double[] sums = new double[tile.length];
                return (first, count, share) -> {
                    fibres.gather(in, first, count, tile, width);
                    Arrays.fill(sums, 0);
                    sumBands(
                            convolution,
                            taps.length,
                            width,
                            share,
                            (s, from, to, run) -> backend.lanes().addScaled(taps[s], tile, from, sums, to, run));
                    fibres.scatter(sums, width, out, first, count);
                };
            });
        }
    }

    /** The convolution as one map per axis. */
    public static List<Matrix> toeplitz(Convolution convolution, double[] taps) {
        Fibres fibres = convolution.fibres();
        int length = fibres.length();
        double[] entries = new double[length * length];
        Arrays.setAll(entries, k -> {
            int s = k / length + convolution.lead() - k % length;
            return s >= 0 && s < taps.length ? taps[s] : 0;
        });
        return List.of(
                Matrix.identity(fibres.outer()), Matrix.of(length, length, entries), Matrix.identity(fibres.inner()));
    }

    public void convolve(Convolution convolution, int[] taps, int prime, int[] in, int[] out, Workers workers) {
        Fibres fibres = convolution.fibres();
        int width = width(fibres, 2 * butterflies.width());
        boolean friendly = Twiddles.exist(prime, convolution.transformLength(taps.length));
        if (convolution.isDirect(taps.length, butterflies.directResidues() * (friendly ? 1 : 4))) {
            long[] factors = Arrays.stream(taps)
                    .mapToLong(tap -> Residues.prepare(tap, prime))
                    .toArray();
            forEachTile(fibres, width, workers, () -> {
                int[] tile = new int[fibres.length() * width];
                int[] sums = new int[tile.length];
                return (first, count, share) -> {
                    fibres.gather(in, first, count, tile, width);
                    Arrays.fill(sums, 0);
                    sumBands(
                            convolution,
                            taps.length,
                            width,
                            share,
                            (s, from, to, run) -> butterflies.addScaled(factors[s], tile, from, sums, to, run, prime));
                    fibres.scatter(sums, width, out, first, count);
                };
            });
        } else if (friendly) {
            int[] spectrum = ResidueTile.spectrum(convolution, taps, prime, butterflies, workers.share(0));
            forEachTile(fibres, width, workers, () -> {
                ResidueTile tile = new ResidueTile(spectrum, width, prime, butterflies);
                return (first, count, share) -> {
                    fibres.gather(in, first, count, tile.data, width);
                    Arrays.fill(tile.data, fibres.length() * width, tile.data.length, 0);
                    tile.convolve(share);
                    fibres.scatter(tile.data, width, out, first, count);
                };
            });
        } else {
            ThreePrimes.convolve(backend, convolution, taps, prime, in, out, workers);
        }
    }

    /**
     * With too few fibres to fill the lanes, each is its own tile and the lanes run along it. Rows that lie far
     * apart are taken in longer runs, at the price of a tile in L3.
     */
    private static int width(Fibres fibres, int least) {
        if (2 * fibres.count() <= least || (long) fibres.length() * least > 1 << 22) {
            return 1;
        }
        int roomFor = Math.min(fibres.inner() / 4, 8192 * least / fibres.length());
        return Math.clamp(Integer.highestOneBit(roomFor), least, 8 * least);
    }

    private static void forEachTile(Fibres fibres, int width, Workers all, Supplier<Tile> newTile) {
        Workers workers = all.forFlops(100.0 * fibres.size());
        int tiles = Math.ceilDiv(fibres.count(), width);
        if (tiles == 1) {
            newTile.get().convolve(0, fibres.count(), workers);
            return;
        }
        // Runs of tiles, because threads that write neighbouring columns fight over cache lines.
        int run = Math.clamp(tiles / (8L * workers.threads()), 1, 32);
        Workers nested = workers.nested();
        workers.forEach(Math.ceilDiv(tiles, run), newTile, (tile, unit) -> {
            for (int t = (int) unit * run; t < Math.min(tiles, (unit + 1) * run); t++) {
                tile.convolve(t * width, Math.min(width, fibres.count() - t * width), nested);
            }
        });
    }

    private static void sumBands(Convolution convolution, int taps, int width, Workers workers, Band band) {
        int length = convolution.fibres().length();
        int step = WINDOW / width;
        workers.forEach(Math.ceilDiv(length, step), window -> {
            int top = (int) window * step;
            for (int s = 0; s < taps; s++) {
                int shift = s - convolution.lead();
                int from = Math.max(top, shift);
                int to = Math.min(Math.min(top + step, length), length + shift);
                if (from < to) {
                    band.add(s, (from - shift) * width, from * width, (to - from) * width);
                }
            }
        });
    }
}
