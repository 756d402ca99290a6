package dev.hyperbern.kernel.internal.scalar;

import dev.hyperbern.kernel.internal.AxisGroup;
import dev.hyperbern.kernel.internal.Buffers;
import dev.hyperbern.kernel.internal.Envelope;
import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Workers;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The Matrix method in cache-sized tiles, in plain loops. It reaches under half the Vector API's speed, but does so
 * within a tenth of a second of the JVM's start.
 */
final class TiledMethod implements Plan {
    private static final int TILE_ROWS = 128;
    private static final int TILE_SIZE = 1 << 15;

    /** With its header, an array of a multiple of 8 less 2 doubles fills whole cache lines; so all rows align alike. */
    private static final int WIDEST = 510;

    /** The tiles that a thread takes at a time, since those that write neighbouring columns fight over cache lines. */
    private static final int TILES_PER_UNIT = 4;

    /** Longer axes would make even the narrowest tile take megabytes. */
    private static final int LONGEST = 2048;

    private final List<AxisGroup> groups;
    private final double flops;
    private final @Nullable Envelope envelope;

    TiledMethod(List<Matrix> maps, boolean skipping) {
        groups = AxisGroup.partition(maps, group -> group.largestRows() <= TILE_ROWS);
        flops = groups.stream().mapToDouble(AxisGroup::flops).sum();

        envelope = skipping ? Envelope.ifWorthwhile(maps, List.of(groups.getLast()), ScalarLanes.INSTANCE) : null;
    }

    static boolean suits(List<Matrix> maps) {
        return maps.stream().allMatch(map -> map.isIdentity() || Math.max(map.rows(), map.columns()) <= LONGEST);
    }

    @Override
    public void apply(double[] in, double[] out, Workers workers) {
        if (groups.stream().allMatch(AxisGroup::worksInPlace)) {
            for (int i = 0; i < groups.size(); i++) {
                sweep(groups.get(i), i == 0 ? in : out, out, workers);
            }
            return;
        }
        double[] source = allButLast(in, workers);
        sweep(groups.getLast(), source, out, workers);
        release(source, in);
    }

    @Override
    public Extremes extremes(double[] in, Workers workers) {
        double[] source = allButLast(in, workers);
        AxisGroup last = groups.getLast();
        int length = last.inRows();
        AtomicReference<Extremes> found = new AtomicReference<>(Extremes.NONE);
        forEachTile(last, workers, (tile, first, count) -> {
            Extremes known = Objects.requireNonNull(found.get());
            if (envelope == null) {
                tile.load(source, first, count);
            } else {
                for (int fibre = first; fibre < first + count; fibre++) {
                    if (!envelope.staysWithin(source, fibre * length, length, known.min(), known.max())) {
                        tile.load(source, fibre, 1);
                    }
                }
            }
            found.accumulateAndGet(tile.finishScanning(known), Extremes::merge);
        });
        release(source, in);
        return Objects.requireNonNull(found.get());
    }

    private double[] allButLast(double[] in, Workers workers) {
        double[] source = in;
        for (AxisGroup group : groups.subList(0, groups.size() - 1)) {
            double[] target = source != in && group.worksInPlace() ? source : Buffers.borrow(group.outputSize());
            sweep(group, source, target, workers);
            if (target != source) {
                release(source, in);
            }
            source = target;
        }
        return source;
    }

    private static void release(double[] array, double[] callers) {
        if (array != callers) {
            Buffers.release(array);
        }
    }

    private void sweep(AxisGroup group, double[] in, double[] out, Workers workers) {
        forEachTile(group, workers, (tile, first, count) -> {
            tile.load(in, first, count);
            tile.finishInto(out);
        });
    }

    private interface TileTask {
        void run(RowTile tile, int firstFibre, int count);
    }

    private void forEachTile(AxisGroup group, Workers workers, TileTask task) {
        int fibres = group.fibres();
        int width = Math.min(fibres, Math.clamp(TILE_SIZE / group.largestRows() / 8 * 8 - 2, 62, WIDEST));
        int units = Math.ceilDiv(fibres, TILES_PER_UNIT * width);
        workers.share(group.flops() / flops).forEach(units, () -> new RowTile(group, width), (tile, turn) -> {
            int first = Extremes.fromBothEnds((int) turn, units) * TILES_PER_UNIT * width;
            int count = Math.min(TILES_PER_UNIT * width, fibres - first);
            for (int done = 0; done < count; done += width) {
                task.run(tile, first + done, Math.min(width, count - done));
            }
        });
    }

    @Override
    public String toString() {
        return "one sweep in tiles of plain loops for each of "
                + groups.stream().map(AxisGroup::maps).toList();
    }
}
