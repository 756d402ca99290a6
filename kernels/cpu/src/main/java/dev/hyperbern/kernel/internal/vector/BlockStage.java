package dev.hyperbern.kernel.internal.vector;

import dev.hyperbern.kernel.internal.AxisGroup;
import dev.hyperbern.kernel.internal.Envelope;
import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Stage;
import dev.hyperbern.kernel.internal.Workers;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Transforms trailing groups of axes, a contiguous block at a time and depth first, so that the block stays in cache.
 * The last group, and no other, is gathered.
 */
record BlockStage(List<AxisGroup> groups) implements Stage {
    /** The doubles that a thread takes at a time. */
    private static final int UNIT = 1 << 14;

    /** Picks out the blocks, of any group, whose results nobody needs. */
    private interface Filter {
        boolean skips(double[] data, int at, int size);
    }

    @Override
    public int outputSize() {
        return groups.getLast().outputSize();
    }

    @Override
    public double flops() {
        double flops = 0;
        for (AxisGroup group : groups) {
            flops += group.flops();
        }
        return flops;
    }

    @Override
    public boolean worksInPlace() {
        return groups.stream().allMatch(AxisGroup::worksInPlace);
    }

    @Override
    public void apply(double[] in, double[] out, Workers workers) {
        sweep(in, workers, () -> {
            Scratch memory = Scratch.reset();
            return new Descent(memory, new WritingTile(groups.getLast(), memory, out), (data, at, size) -> false);
        });
    }

    /** With an envelope, it skips the blocks that cannot hold an extreme. */
    Extremes extremes(double[] in, @Nullable Envelope envelope, Workers workers) {
        AtomicReference<Extremes> found = new AtomicReference<>(Extremes.NONE);
        sweep(in, workers, () -> {
            Scratch memory = Scratch.reset();
            ScanningTile tile = new ScanningTile(groups.getLast(), memory, found);
            return new Descent(
                    memory,
                    tile,
                    (data, at, size) -> envelope != null
                            && envelope.staysWithin(
                                    data,
                                    at,
                                    size,
                                    tile.known().min(),
                                    tile.known().max()));
        });
        return Objects.requireNonNull(found.get());
    }

    /** The most doubles in a block of the first group: before its passes, after them, or after the last group's. */
    static int largestBlock(AxisGroup first, AxisGroup last) {
        return Math.max(Math.max(first.inSize(), first.outSize()), last.outputSize() / first.outer());
    }

    private void sweep(double[] in, Workers workers, Supplier<Descent> newDescent) {
        AxisGroup top = groups.getFirst();
        int size = top.inSize();
        // Whole tiles per unit, or blocks of a single fibre would leave lanes idle.
        int least = groups.size() == 1 ? Tiling.lanes(top) : 1;
        int step = least * Math.max(1, UNIT / largestBlock(top, groups.getLast()) / least);
        int units = Math.ceilDiv(top.outer(), step);
        workers.forEach(units, newDescent, (descent, unit) -> {
            int first = Extremes.fromBothEnds((int) unit, units) * step;
            descent.descend(0, in, first * size, first, Math.min(step, top.outer() - first));
            descent.last.flush();
        });
    }

    /** One thread's tiles, with a buffer for the results of each but the last. */
    private final class Descent {
        private final ColumnTile[] tiles = new ColumnTile[groups.size() - 1];
        private final double[][] buffers = new double[tiles.length][];
        private final int[] sizes = new int[groups.size()];
        private final GatheredTile last;
        private final Filter filter;

        Descent(Scratch memory, GatheredTile last, Filter filter) {
            this.last = last;
            this.filter = filter;
            for (int level = 0; level < tiles.length; level++) {
                tiles[level] = new ColumnTile(groups.get(level), memory);
                buffers[level] = memory.take(groups.get(level).outSize());
                sizes[level] = groups.get(level).inSize();
            }
            sizes[tiles.length] = groups.getLast().inSize();
        }

        void descend(int level, double[] in, int at, int firstBlock, int blocks) {
            for (int i = 0; i < blocks; i++) {
                int from = at + i * sizes[level];
                if (filter.skips(in, from, sizes[level])) {
                    continue;
                }
                if (level == tiles.length) {
                    last.add(in, from, firstBlock + i);
                } else {
                    tiles[level].transform(in, from, buffers[level], 0, 0, tiles[level].count);
                    int parts =
                            groups.get(level + 1).outer() / groups.get(level).outer();
                    descend(level + 1, buffers[level], 0, (firstBlock + i) * parts, parts);
                }
            }
            if (level == tiles.length) {
                last.load(in);
            }
        }
    }

    @Override
    public String toString() {
        return groups.stream()
                .map(group -> group.maps() + (Tiling.isGathered(group) ? " transposed" : " in cache"))
                .collect(Collectors.joining(", then "));
    }
}
