package dev.hyperbern.kernel.internal.device;

import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.device.Program.Launch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns one map per axis into multiply-and-transpose launches, with as many axes in each as local memory holds. */
final class MatrixPrograms {
    static final int REDUCE_GROUPS = 128;

    /** Fewer columns than this would not make a coalesced read. */
    private static final int NARROWEST = 8;

    private final int groupSize;
    private final List<Launch> launches = new ArrayList<>();
    private final DoubleStream.Builder constants = DoubleStream.builder();
    private int constantCount;
    private int size;

    private MatrixPrograms(int groupSize, int size) {
        this.groupSize = groupSize;
        this.size = size;
    }

    static Program of(List<Matrix> axisMaps, boolean reduce, DeviceInfo device) {
        List<Matrix> maps = Shapes.significant(axisMaps);
        MatrixPrograms builder = new MatrixPrograms(Program.groupSize(device), Shapes.inputSize(maps));
        for (int from = 0, to; from < maps.size(); from = to) {
            to = from;
            while (to < maps.size() && fitsLocalMemory(maps.subList(from, to + 1))) {
                to++;
            }
            if (to > from) {
                builder.multiplySmall(maps.subList(from, to));
            } else {
                builder.single(maps.get(to++));
            }
        }
        if (maps.isEmpty()) {
            // A program needs a launch, even for a constant.
            builder.single(Matrix.identity(1));
        }
        if (reduce) {
            int groups = Math.min(REDUCE_GROUPS, Math.ceilDiv(builder.size, builder.groupSize));
            builder.launches.add(Launch.of(Kernel.REDUCE, groups, builder.size, groups));
            builder.size = 4 * groups;
        }
        int capacity = Math.max(4 * REDUCE_GROUPS, (int) Shapes.largestSize(maps));
        return new Program(
                List.copyOf(builder.launches),
                builder.constants.add(0).build().toArray(),
                Shapes.inputSize(maps),
                builder.size,
                capacity,
                builder.groupSize);
    }

    private static boolean fitsLocalMemory(List<Matrix> maps) {
        return maps.stream().noneMatch(Matrix::isIdentity)
                && 7 + 2 * maps.size() <= Kernel.PARAMETERS
                && Shapes.largestSize(maps) * (NARROWEST + 1) <= Kernel.TILE
                && weights(maps) <= Kernel.WEIGHTS;
    }

    private static long weights(List<Matrix> maps) {
        return maps.stream().mapToLong(map -> (long) map.rows() * map.columns()).sum();
    }

    private void multiplySmall(List<Matrix> maps) {
        int inRows = Shapes.inputSize(maps);
        int outRows = Shapes.outputSize(maps);
        int columns = size / inRows;
        // A row in local memory has one spare entry, which spreads the transposed reads over the banks.
        int width = Integer.highestOneBit(Kernel.TILE / (int) Shapes.largestSize(maps) - 1);
        int[] parameters = IntStream.concat(
                        IntStream.of(columns, width, inRows, outRows, constantCount, (int) weights(maps), maps.size()),
                        maps.stream().flatMapToInt(map -> IntStream.of(map.rows(), map.columns())))
                .toArray();
        launches.add(new Launch(Kernel.MULTIPLY_SMALL, Math.ceilDiv(columns, width), parameters));
        maps.forEach(this::addConstants);
        size = columns * outRows;
    }

    private void single(Matrix map) {
        int columns = size / map.columns();
        if (map.isIdentity()) {
            int tiles = Math.ceilDiv(columns, Kernel.SIDE) * Math.ceilDiv(map.rows(), Kernel.SIDE);
            launches.add(Launch.of(Kernel.TRANSPOSE, tiles, columns, map.rows()));
        } else {
            int side = 1 << (Integer.numberOfTrailingZeros(groupSize) / 2);
            int tiles = Math.ceilDiv(columns, side) * Math.ceilDiv(map.rows(), side);
            launches.add(
                    Launch.of(Kernel.MULTIPLY_LARGE, tiles, columns, side, map.columns(), map.rows(), constantCount));
            addConstants(map);
        }
        size = columns * map.rows();
    }

    private void addConstants(Matrix map) {
        for (int k = 0; k < map.rows() * map.columns(); k++, constantCount++) {
            constants.add(map.get(k / map.columns(), k % map.columns()));
        }
    }

    /** Merges what the groups of a reduction wrote. */
    static Extremes extremes(double[] partial) {
        Extremes extremes = Extremes.NONE;
        for (int at = 0; at < partial.length; at += 4) {
            extremes = extremes.merge(
                    partial[at + 1] < 0
                            ? Extremes.UNDEFINED
                            : new Extremes(
                                    partial[at], (long) partial[at + 1], partial[at + 2], (long) partial[at + 3]));
        }
        return extremes;
    }
}
