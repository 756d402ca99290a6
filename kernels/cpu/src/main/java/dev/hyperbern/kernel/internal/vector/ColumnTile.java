package dev.hyperbern.kernel.internal.vector;

import static dev.hyperbern.kernel.internal.vector.PanelKernel.PITCH;
import static dev.hyperbern.kernel.internal.vector.PanelKernel.WIDTH;

import dev.hyperbern.kernel.internal.AxisGroup;

/**
 * Transforms runs of adjacent columns of a block, depth first. The first pass reads the block and the last writes the
 * result, so that arithmetic hides the wait for memory. It belongs to one thread.
 */
final class ColumnTile {

    /** Up to this many rows of a buffer may have the kernels' own pitch, however little of it they use. */
    private static final int FEW_ROWS = 12;

    private final PackedMatrix[] passes;

    /** For each axis but the last, what its pass writes: a row for each index, {@code pitches[axis]} apart. */
    private final double[][] buffers;

    private final int[] pitches;

    /** For each axis, the number of input rows that the later axes span. */
    private final int[] spans;

    private final double[] scratch;
    private final int inner;
    private final int run;
    private final int width;
    private double[] out = {};
    private int outAt;
    private int columns;

    ColumnTile(AxisGroup group, Scratch memory) {
        inner = group.inner();
        run = Tiling.columns(group);
        width = run + WIDTH;
        passes = new PackedMatrix[group.maps().size()];
        buffers = new double[passes.length - 1][];
        pitches = new int[buffers.length];
        spans = new int[passes.length];
        int room = 0;
        for (int axis = passes.length - 1, span = 1; axis >= 0; span *= passes[axis--].columns()) {
            passes[axis] = PackedMatrix.of(group.maps().get(axis));
            spans[axis] = span;
            room = Math.max(room, passes[axis].scratchSize());
            if (axis < buffers.length) {
                pitches[axis] = span * width <= PITCH && passes[axis].rows() <= FEW_ROWS ? PITCH : span * width;
                buffers[axis] = memory.take(passes[axis].rows() * pitches[axis]);
            }
        }
        scratch = memory.take(room);
    }

    /** Transforms the tiles from {@code first} up to {@code end}, of the block that starts at {@code inAt}. */
    void transform(double[] in, int inAt, double[] target, int targetAt, int first, int end) {
        out = target;
        for (int tile = first; tile < end; tile++) {
            int column = tile * run;
            columns = inner - column < width ? inner - column : run;
            outAt = targetAt + column;
            descend(0, in, inAt + column, inner, 0);
        }
    }

    private void descend(int axis, double[] in, int inAt, int stride, int block) {
        PackedMatrix pass = passes[axis];
        int firstRow = block * pass.rows();
        if (axis == buffers.length) {
            pass.multiply(in, inAt, stride, out, outAt + firstRow * inner, inner, columns, scratch);
            return;
        }
        for (int row = 0; row < spans[axis]; row++) {
            int from = inAt + row * stride;
            pass.multiply(in, from, spans[axis] * stride, buffers[axis], row * width, pitches[axis], columns, scratch);
        }
        for (int row = 0; row < pass.rows(); row++) {
            descend(axis + 1, buffers[axis], row * pitches[axis], width, firstRow + row);
        }
    }
}
