package dev.hyperbern.kernel.internal.vector;

import dev.hyperbern.kernel.internal.Matrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Applies the maps of several adjacent axes to blocks of rows, depth first, so that all but the first passes work
 * inside L1. It belongs to one thread.
 */
final class Cascade {
    /** The doubles that a pass writes before the next one reads them. */
    private static final int BATCH = 1024;

    /** Receives the finished rows in order, a few at a time. */
    interface Sink {
        void accept(double[] data, int at, int firstRow, int rows);
    }

    /** Picks out the blocks, of any axis, whose results nobody needs. */
    interface Filter {
        boolean skips(double[] data, int at, int size);
    }

    private record Level(Matrix map, @Nullable PackedMatrix packed, int stride, int batch, double[] buffer) {}

    private final Level[] levels;
    private final double[] scratch;
    private final int width;
    private final Sink sink;
    private final @Nullable Filter filter;

    /** Prepares for blocks whose rows each hold {@code width} doubles. */
    Cascade(List<Matrix> maps, int width, Scratch memory, Sink sink, @Nullable Filter filter) {
        this.width = width;
        this.sink = sink;
        this.filter = filter;
        levels = new Level[maps.size()];
        int stride = width;
        int scratchSize = 0;
        for (int axis = maps.size() - 1; axis >= 0; axis--) {
            Matrix map = maps.get(axis);
            if (map.isIdentity()) {
                levels[axis] = new Level(map, null, stride, 0, new double[0]);
            } else {
                PackedMatrix packed = PackedMatrix.of(map);
                int batch = Math.max(1, BATCH / (map.rows() * stride));
                levels[axis] = new Level(map, packed, stride, batch, memory.take(batch * map.rows() * stride));
                scratchSize = Math.max(scratchSize, packed.scratchSize());
            }
            stride *= map.columns();
        }
        scratch = memory.take(scratchSize);
    }

    /** Transforms consecutive blocks. The sink's row numbers count as if {@code firstBlock} had come before. */
    void run(double[] in, int at, int firstBlock, int blocks) {
        descend(0, in, at, firstBlock, blocks);
    }

    private void descend(int axis, double[] in, int at, int firstBlock, int blocks) {
        if (filter == null) {
            transform(axis, in, at, firstBlock, blocks);
            return;
        }
        int size = axis == levels.length ? width : levels[axis].map.columns() * levels[axis].stride;
        for (int start = 0, end = 0; end <= blocks; end++) {
            if (end == blocks || filter.skips(in, at + end * size, size)) {
                if (end > start) {
                    transform(axis, in, at + start * size, firstBlock + start, end - start);
                }
                start = end + 1;
            }
        }
    }

    private void transform(int axis, double[] in, int at, int firstBlock, int blocks) {
        if (axis == levels.length) {
            sink.accept(in, at, firstBlock, blocks);
            return;
        }
        Level level = levels[axis];
        int rows = level.map.rows();
        if (level.packed == null) {
            descend(axis + 1, in, at, firstBlock * rows, blocks * rows);
            return;
        }
        int stride = level.stride;
        for (int block = 0; block < blocks; block += level.batch) {
            int count = Math.min(level.batch, blocks - block);
            int from = at + block * level.map.columns() * stride;
            level.packed.multiply(in, from, stride, level.buffer, 0, stride, stride, count, scratch);
            descend(axis + 1, level.buffer, 0, (firstBlock + block) * rows, count * rows);
        }
    }
}
