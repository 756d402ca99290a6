package dev.hyperbern.kernel.internal.scalar;

import dev.hyperbern.kernel.internal.AxisGroup;
import dev.hyperbern.kernel.internal.Envelope;
import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.ExtremesSoFar;
import dev.hyperbern.kernel.internal.Operands;
import dev.hyperbern.kernel.internal.Stage;
import dev.hyperbern.kernel.internal.Stages;
import dev.hyperbern.kernel.internal.Workers;
import org.jspecify.annotations.Nullable;

/** Transforms one group of axes, a {@link RowTile} at a time. */
record RowStage(AxisGroup group) implements Stage {
    /** A heuristic: the doubles in a tile that stays in cache. */
    private static final int TILE_SIZE = 1 << 15;

    /** The doubles in a cache line. */
    private static final int CACHE_LINE = 8;

    /** The doubles that an array's header takes. Rows that fill whole cache lines with it all align alike. */
    private static final int ARRAY_HEADER = 2;

    /** Heuristic limits on the length of a tile's rows. */
    private static final int NARROWEST = 8 * CACHE_LINE - ARRAY_HEADER;

    private static final int WIDEST = 64 * CACHE_LINE - ARRAY_HEADER;

    /** The tiles that a thread takes at a time, since those that write neighbouring columns fight over cache lines. */
    private static final int TILES_PER_UNIT = 4;

    private interface TileTask {
        void run(RowTile tile, int firstFibre, int count);
    }

    @Override
    public int outputSize() {
        return group.outputSize();
    }

    @Override
    public double flops() {
        return group.flops();
    }

    @Override
    public boolean worksInPlace() {
        return group.worksInPlace();
    }

    @Override
    public boolean readsInTiles() {
        return true;
    }

    @Override
    public Runnable prepare(Operands operands, Workers workers) {
        return forEachTile(workers, (tile, first, count) -> {
            tile.load(operands, first, count);
            if (operands.isMeasuring()) {
                operands.measured(tile.largest());
            }
            tile.finishInto(operands.out());
        });
    }

    /** With an envelope, it skips the fibres that cannot hold an extreme. */
    Stages.Search search(@Nullable Envelope envelope) {
        int length = group.inRows();
        return (operands, shared, workers) -> forEachTile(workers, (tile, first, count) -> {
            ExtremesSoFar known = tile.known;
            known.exchange(shared);
            if (envelope == null) {
                tile.load(operands, first, count);
            } else {
                for (int fibre = first; fibre < first + count; fibre++) {
                    if (!envelope.staysWithin(operands.in(), fibre * length, length, known.min(), known.max())) {
                        tile.load(operands, fibre, 1);
                    }
                }
            }
            tile.finishScanning();
            known.exchange(shared);
        });
    }

    private Runnable forEachTile(Workers workers, TileTask task) {
        int fibres = group.fibres();
        int width = Math.min(
                fibres,
                Math.clamp(
                        TILE_SIZE / group.largestRows() / CACHE_LINE * CACHE_LINE - ARRAY_HEADER, NARROWEST, WIDEST));
        int units = Math.ceilDiv(fibres, TILES_PER_UNIT * width);
        return workers.prepare(units, () -> new RowTile(group, width), (tile, turn) -> {
            int first = Extremes.fromBothEnds((int) turn, units) * TILES_PER_UNIT * width;
            int count = Math.min(TILES_PER_UNIT * width, fibres - first);
            for (int done = 0; done < count; done += width) {
                task.run(tile, first + done, Math.min(width, count - done));
            }
        });
    }
}
