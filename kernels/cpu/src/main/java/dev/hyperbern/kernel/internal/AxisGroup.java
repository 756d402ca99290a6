package dev.hyperbern.kernel.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/**
 * Adjacent axes that are all transformed in one visit to a tile. The hypermatrix is viewed as {@code outer} blocks,
 * each with a row for every index on these axes, and {@code inner} columns. The earlier axes are already done.
 */
public record AxisGroup(int outer, List<Matrix> maps, int inner) {
    /** The axes that are not left alone, in at least one group. From the last on, each grows while it fits. */
    public static List<AxisGroup> partition(List<Matrix> maps, Predicate<AxisGroup> fits) {
        Deque<AxisGroup> groups = new ArrayDeque<>();
        for (int to = maps.size(), from; to > 0; to = from) {
            from = to - 1;
            if (!maps.get(from).isIdentity()) {
                while (from > 0 && !maps.get(from - 1).isIdentity() && fits.test(of(maps, from - 1, to))) {
                    from--;
                }
                groups.addFirst(of(maps, from, to));
            }
        }
        if (groups.isEmpty()) {
            groups.add(new AxisGroup(1, List.of(Matrix.of(1, 1, new double[] {1})), Shapes.inputSize(maps)));
        }
        return List.copyOf(groups);
    }

    private static AxisGroup of(List<Matrix> maps, int from, int to) {
        return new AxisGroup(
                Shapes.outputSize(maps.subList(0, from)),
                maps.subList(from, to),
                Shapes.inputSize(maps.subList(to, maps.size())));
    }

    public int fibres() {
        return Math.multiplyExact(outer, inner);
    }

    public int inRows() {
        return Shapes.inputSize(maps);
    }

    public int outRows() {
        return Shapes.outputSize(maps);
    }

    /** The most rows between any two passes. */
    public int largestRows() {
        return (int) Shapes.largestSize(maps);
    }

    /** The doubles in a block before the passes. */
    public int inSize() {
        return inRows() * inner;
    }

    /** The doubles in a block after the passes. */
    public int outSize() {
        return Math.multiplyExact(outRows(), inner);
    }

    /** The doubles in all blocks after the passes. */
    public int outputSize() {
        return Math.multiplyExact(outer, outSize());
    }

    public boolean worksInPlace() {
        return inRows() == outRows();
    }

    public double flops() {
        return Shapes.flops(maps) * outer * inner;
    }
}
