package dev.hyperbern.kernel.internal.vector;

import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Transforms the trailing axes, one contiguous block at a time. The upper axes of a block have enough columns for
 * the lanes. The lowest do not, so their rows are gathered into a transposed tile with one row in each lane.
 */
final class BlockStage implements Stage {
    /** The rows in a transposed tile. */
    private static final int WIDTH = 3 * StripKernel.COLUMNS;

    /** The fewest columns that waste little on a ragged end. */
    private static final int ENOUGH_COLUMNS = 3 * StripKernel.COLUMNS;

    /** The doubles that a thread takes at a time. */
    private static final int UNIT = 1 << 15;

    /** The fewest doubles in a block that repay a test for skipping it. */
    private static final int WORTH_A_TEST = 16;

    private final int blocks;
    private final @Nullable Envelope envelope;
    private final List<Matrix> upper;
    private final List<Matrix> lower;
    private final int inSize;
    private final int outSize;
    private final int inRow;
    private final int outRow;

    BlockStage(int blocks, List<Matrix> maps, boolean skipping) {
        this.blocks = blocks;
        int split = maps.size();
        for (int columns = 1; split > 0 && columns < ENOUGH_COLUMNS && !fillsLanes(columns); split--) {
            columns *= maps.get(split - 1).columns();
        }
        upper = maps.subList(0, split);
        lower = maps.subList(split, maps.size());
        inSize = Shapes.inputSize(maps);
        outSize = Shapes.outputSize(maps);
        inRow = Shapes.inputSize(lower);
        outRow = Shapes.outputSize(lower);
        boolean worthwhile = (long) blocks * inSize > UNIT && inRow >= WORTH_A_TEST;
        envelope = skipping && worthwhile && maps.stream().allMatch(Matrix::startsWithOnes) ? new Envelope(maps) : null;
    }

    private static boolean fillsLanes(int columns) {
        return columns % StripKernel.COLUMNS == 0;
    }

    @Override
    public int outputSize() {
        return Math.multiplyExact(blocks, outSize);
    }

    @Override
    public double flops() {
        return blocks * (Shapes.flops(upper) * inRow + Shapes.flops(lower) * Shapes.outputSize(upper));
    }

    @Override
    public boolean worksInPlace() {
        return inSize == outSize && inRow == outRow && upper.stream().allMatch(map -> map.rows() == map.columns());
    }

    @Override
    public void apply(double[] in, double[] out, Workers workers) {
        sweep(in, () -> new Writer(out), workers);
    }

    Extremes extremes(double[] in, Workers workers) {
        Extremes extremes = Extremes.NONE;
        for (Scanner scanner : sweep(in, Scanner::new, workers)) {
            extremes = extremes.merge(scanner.result());
        }
        return extremes;
    }

    private <S extends Sweeper> List<S> sweep(double[] in, Supplier<S> newSweeper, Workers workers) {
        // Whole tiles per unit, or blocks of a single row would leave lanes idle.
        int step = upper.isEmpty() ? Math.ceilDiv(UNIT, inSize * WIDTH) * WIDTH : Math.ceilDiv(UNIT, inSize);
        int units = Math.ceilDiv(blocks, step);
        return workers.forEach(units, newSweeper, (sweeper, unit) -> {
            int first = fromBothEnds((int) unit, units) * step;
            sweeper.transform(in, first, Math.min(step, blocks - first));
        });
    }

    /** Extremes tend to lie at the ends, and the sooner they are known the more is skipped. Two threads get one each. */
    private static int fromBothEnds(int turn, int units) {
        int offset = turn / 4 * 2 + turn % 2;
        return turn % 4 < 2 ? units - 1 - offset : offset;
    }

    /** One thread's state. As a sink it receives the finished parts of a transposed tile. */
    private abstract class Sweeper implements Cascade.Sink {
        private final Cascade upperPasses;
        private final Cascade lowerPasses;
        private final double[] tile;

        /** The number of the result's row in each lane. */
        final int[] rowIn = new int[WIDTH];

        int lanes;

        Sweeper(boolean filtered) {
            Scratch memory = Scratch.reset();
            tile = memory.take(inRow * WIDTH);
            upperPasses = new Cascade(upper, inRow, memory, this::gather, filtered ? this::skips : null);
            lowerPasses = new Cascade(lower, WIDTH, memory, this, null);
        }

        boolean skips(double[] data, int at, int size) {
            return false;
        }

        void transform(double[] in, int firstBlock, int count) {
            upperPasses.run(in, firstBlock * inSize, firstBlock, count);
            if (lanes > 0) {
                // Idle lanes repeat a real row, so that they cannot disturb the extremes.
                for (int at = 0; at < inRow * WIDTH; at += WIDTH) {
                    Arrays.fill(tile, at + lanes, at + WIDTH, tile[at]);
                }
                flush();
            }
        }

        private void gather(double[] data, int at, int first, int rows) {
            for (int row = 0; row < rows; ) {

                int taken = Math.min(rows - row, WIDTH - lanes);
                toLanes(data, at + row * inRow, inRow, taken, tile, lanes);
                for (int end = row + taken; row < end; row++) {
                    rowIn[lanes++] = first + row;
                }
                if (lanes == WIDTH) {
                    flush();
                }
            }
        }

        private void flush() {
            lowerPasses.run(tile, 0, 0, 1);
            lanes = 0;
        }
    }

    private static void toLanes(double[] data, int at, int length, int rows, double[] tile, int firstLane) {
        for (int row = 0; row < rows; row++) {
            int from = at + row * length;
            int lane = firstLane + row;
            for (int i = 0; i < length; i++) {
                tile[i * WIDTH + lane] = data[from + i];
            }
        }
    }

    private final class Writer extends Sweeper {
        private final double[] out;

        Writer(double[] out) {
            super(false);
            this.out = out;
        }

        @Override
        public void accept(double[] data, int at, int first, int count) {
            for (int lane = 0; lane < lanes; lane++) {
                int to = rowIn[lane] * outRow + first;
                int from = at + lane;
                for (int i = 0; i < count; i++) {
                    out[to + i] = data[from + i * WIDTH];
                }
            }
        }
    }

    private final class Scanner extends Sweeper {
        private double min = Double.POSITIVE_INFINITY;
        private double max = Double.NEGATIVE_INFINITY;
        private int minIndex;
        private int maxIndex;
        private boolean undefined;

        Scanner() {
            super(envelope != null);
        }

        @Override
        boolean skips(double[] data, int at, int size) {
            return envelope != null && envelope.staysWithin(data, at, size, min, max);
        }

        @Override
        public void accept(double[] data, int at, int first, int count) {
            int end = at + count * WIDTH;
            int next = Outliers.next(data, at, end, min, max);
            while (next < end) {
                int stop = Math.min(end, next + Outliers.GROUP);
                for (int i = next; i < stop; i++) {
                    double value = data[i];
                    if (!(value >= min && value <= max) && (i - at) % WIDTH < lanes) {
                        note(value, rowIn[(i - at) % WIDTH] * outRow + first + (i - at) / WIDTH);
                    }
                }
                next = Outliers.next(data, stop, end, min, max);
            }
        }

        private void note(double value, int index) {
            undefined |= Double.isNaN(value);
            if (value < min) {
                min = value;
                minIndex = index;
            }
            if (value > max) {
                max = value;
                maxIndex = index;
            }
        }

        Extremes result() {
            return undefined ? Extremes.UNDEFINED : new Extremes(min, minIndex, max, maxIndex);
        }
    }

    @Override
    public String toString() {
        return (upper.isEmpty() ? "" : upper + " in cache, then ") + lower + " transposed";
    }
}
