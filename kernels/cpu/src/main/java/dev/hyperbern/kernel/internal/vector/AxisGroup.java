package dev.hyperbern.kernel.internal.vector;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Adjacent axes that are all transformed in one visit to a tile. The hypermatrix is viewed as {@code outer} blocks,
 * each with a row for every index on these axes, and {@code inner} columns.
 */
record AxisGroup(int outer, List<Matrix> maps, int inner) {
    /** The fewest columns that waste little on a ragged end. */
    private static final int ENOUGH_COLUMNS = 2 * PanelKernel.WIDTH;

    /** The most rows in a group whose tiles are runs of columns, which memory delivers best when they are long. */
    private static final int COLUMN_ROWS = 128;

    /** The most rows in a group whose fibres are gathered one by one. */
    private static final int GATHERED_ROWS = 800;

    /** Only a group's first axis may be longer, since the others' results take a whole plane's row for each index. */
    private static final int LONGEST_JOINED = 32;

    /** The groups, in order, of all axes that are not left alone. */
    static List<AxisGroup> partition(List<Matrix> maps) {
        Deque<AxisGroup> groups = new ArrayDeque<>();
        for (int to = maps.size(), from; to > 0; to = from) {
            from = to - 1;
            if (!maps.get(from).isIdentity()) {
                while (from > 0
                        && !maps.get(from - 1).isIdentity()
                        && of(maps, from - 1, to).fitsATile()) {
                    from--;
                }
                groups.addFirst(of(maps, from, to));
            }
        }
        return List.copyOf(groups);
    }

    private static AxisGroup of(List<Matrix> maps, int from, int to) {
        return new AxisGroup(
                Shapes.outputSize(maps.subList(0, from)),
                maps.subList(from, to),
                Shapes.inputSize(maps.subList(to, maps.size())));
    }

    private boolean fitsATile() {
        boolean fillsAPanel = (long) outer * inner >= PanelKernel.WIDTH || largestRows() <= ENOUGH_COLUMNS;
        return largestRows() <= (isGathered() ? GATHERED_ROWS : COLUMN_ROWS)
                && maps.get(1).rows() <= LONGEST_JOINED
                && fillsAPanel
                && (!isGathered() || mostPanels() > 0);
    }

    /** Whether there are too few columns to fill the lanes, which must then take fibres from several blocks. */
    boolean isGathered() {
        return inner < ENOUGH_COLUMNS;
    }

    /** The panels in a tile of about this many doubles. */
    int panelsIn(int doubles) {
        return Math.clamp(doubles / PanelKernel.WIDTH / largestRows(), 1, mostPanels());
    }

    /** The most panels for which the results of every pass fit the rows of a plane. */
    private int mostPanels() {
        int shortest = Integer.MAX_VALUE;
        for (Matrix map : maps) {
            shortest = Math.min(shortest, Math.max(map.rows(), map.columns()));
        }
        return PanelKernel.PANELS / (largestRows() / shortest);
    }

    int largestRows() {
        return (int) Shapes.largestSize(maps);
    }

    int inRows() {
        return Shapes.inputSize(maps);
    }

    int outRows() {
        return Shapes.outputSize(maps);
    }

    /** The doubles in a block before the passes. */
    int inSize() {
        return inRows() * inner;
    }

    int outSize() {
        return Math.multiplyExact(outRows(), inner);
    }

    double flops() {
        return Shapes.flops(maps) * outer * inner;
    }
}
