package dev.hyperbern.kernel.internal.vector;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Workers;
import java.util.List;

/** Transforms leading axes. Their fibres are far apart, so a tile takes a run of columns from every row. */
final class ColumnStage implements Stage {
    /** The doubles in a tile, which shares L2 with the first pass's output. */
    private static final int TILE = 1 << 15;

    private final int outer;
    private final List<Matrix> maps;
    private final int inner;
    private final int inRows;
    private final int outRows;
    private final int width;
    private final int tiles;

    /** For a hypermatrix viewed as {@code outer}, the maps' axes and {@code inner}. Neither end map is an identity. */
    ColumnStage(int outer, List<Matrix> maps, int inner) {
        this.outer = outer;
        this.maps = maps;
        this.inner = inner;
        inRows = Shapes.inputSize(maps);
        outRows = Shapes.outputSize(maps);
        // An odd number of steps keeps the rows of a tile out of each other's cache sets.
        int steps = Math.max(3, (int) (TILE / Shapes.largestSize(maps) / StripKernel.COLUMNS) | 1);
        width = Math.min(inner, steps * StripKernel.COLUMNS);
        tiles = Math.ceilDiv(inner, width);
    }

    @Override
    public int outputSize() {
        return Math.multiplyExact(outer * outRows, inner);
    }

    @Override
    public double flops() {
        return Shapes.flops(maps) * outer * inner;
    }

    @Override
    public boolean worksInPlace() {
        return inRows == outRows;
    }

    @Override
    public void apply(double[] in, double[] out, Workers workers) {
        // Runs of tiles, because threads that write neighbouring columns fight over cache lines.
        long all = (long) outer * tiles;
        long run = Math.clamp(all / (8L * workers.threads()), 1, 16);
        workers.forEach(Math.ceilDiv(all, run), () -> new Tile(in, out), (tile, unit) -> {
            for (long t = unit * run; t < Math.min(all, (unit + 1) * run); t++) {
                tile.transform((int) (t / tiles), (int) (t % tiles) * width);
            }
        });
    }

    /** The first pass reads the hypermatrix and the last writes it, so that arithmetic hides the wait for memory. */
    private final class Tile implements Cascade.Sink {
        private final double[] in;
        private final double[] out;
        private final PackedMatrix first = PackedMatrix.of(maps.getFirst());
        private final PackedMatrix last = PackedMatrix.of(maps.getLast());
        private final double[] tile;
        private final double[] scratch;
        private final Cascade middle;
        private int outAt;
        private int columns;

        Tile(double[] in, double[] out) {
            this.in = in;
            this.out = out;
            Scratch memory = Scratch.reset();
            tile = memory.take((int) (Shapes.largestSize(maps) * width));
            scratch = memory.take(Math.max(first.scratchSize(), last.scratchSize()));
            List<Matrix> between = maps.size() > 2 ? maps.subList(1, maps.size() - 1) : List.of();
            middle = new Cascade(between, maps.getLast().columns() * width, memory, this, null);
        }

        void transform(int block, int column) {
            columns = Math.min(width, inner - column);
            outAt = block * outRows * inner + column;
            int inAt = block * inRows * inner + column;
            if (maps.size() > 1) {
                int fibres = inRows / maps.getFirst().columns();
                for (int f = 0; f < fibres; f++) {
                    first.multiply(
                            in, inAt + f * inner, fibres * inner, tile, f * width, fibres * width, columns, 1, scratch);
                }
                middle.run(tile, 0, 0, maps.getFirst().rows());
            } else if (in == out) {
                for (int row = 0; row < inRows; row++) {
                    System.arraycopy(in, inAt + row * inner, tile, row * width, columns);
                }
                accept(tile, 0, 0, 1);
            } else {
                last.multiply(in, inAt, inner, out, outAt, inner, columns, 1, scratch);
            }
        }

        @Override
        public void accept(double[] data, int at, int firstBlock, int blocks) {
            last.multiply(
                    data,
                    at,
                    width,
                    out,
                    outAt + firstBlock * maps.getLast().rows() * inner,
                    inner,
                    columns,
                    blocks,
                    scratch);
        }
    }

    @Override
    public String toString() {
        return maps + " in tiles of " + width + " columns";
    }
}
