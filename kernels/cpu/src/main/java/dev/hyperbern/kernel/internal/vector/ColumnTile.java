package dev.hyperbern.kernel.internal.vector;

import static dev.hyperbern.kernel.internal.vector.PanelKernel.PITCH;
import static dev.hyperbern.kernel.internal.vector.PanelKernel.RUN;
import static dev.hyperbern.kernel.internal.vector.PanelKernel.WIDTH;

import dev.hyperbern.kernel.internal.AxisGroup;

/**
 * Transforms runs of adjacent columns of a block, depth first from the last axis. The first pass reads the block and
 * the last writes the result, so that arithmetic hides the wait for memory. It belongs to one thread.
 */
final class ColumnTile {

    /** The tiles in a block. */
    final int count;

    private final PackedMatrix[] passes;

    /** For each axis, the product of the earlier ones' lengths. */
    private final int[] fibres;

    /** For each axis but the first, what its pass writes: for each of its indices, a run for each of its fibres. */
    private final double[][] buffers;

    private final int[] pitches;
    private final double[] scratch;
    private final int inner;
    private final int run;
    private double[] out = {};
    private int columns;

    ColumnTile(AxisGroup group, Scratch memory) {
        inner = group.inner();
        run = Tiling.columns(group);
        count = Tiling.tiles(group);
        passes = new PackedMatrix[group.maps().size()];
        fibres = new int[passes.length];
        buffers = new double[passes.length][];
        pitches = new int[passes.length];
        int room = 0;
        for (int axis = 0; axis < passes.length; axis++) {
            PackedMatrix pass = PackedMatrix.of(group.maps().get(axis));
            passes[axis] = pass;
            fibres[axis] = axis == 0 ? 1 : fibres[axis - 1] * passes[axis - 1].columns();
            pitches[axis] = fibres[axis] * RUN <= PITCH && pass.isUnrolled() ? PITCH : fibres[axis] * RUN;
            buffers[axis] = memory.take(axis == 0 ? 0 : pass.rows() * pitches[axis]);
            room = Math.max(room, pass.scratchSize());
        }
        scratch = memory.take(room);
    }

    /** Transforms the tiles from {@code first} up to {@code end}, of the block that starts at {@code inAt}. */
    void transform(double[] in, int inAt, double[] target, int targetAt, int first, int end) {
        out = target;
        for (int tile = first; tile < end; tile++) {
            int column = tile * run;
            columns = inner - column < run + WIDTH ? inner - column : run;
            descend(passes.length - 1, in, inAt + column, inner, targetAt + column, inner);
        }
    }

    private void descend(int axis, double[] in, int inAt, int inStride, int outAt, int outStride) {
        PackedMatrix pass = passes[axis];
        if (axis == 0) {
            pass.multiply(in, inAt, inStride, out, outAt, outStride, columns, scratch);
            return;
        }
        for (int fibre = 0; fibre < fibres[axis]; fibre++) {
            int from = inAt + fibre * pass.columns() * inStride;
            pass.multiply(in, from, inStride, buffers[axis], fibre * RUN, pitches[axis], columns, scratch);
        }
        for (int row = 0; row < pass.rows(); row++) {
            descend(
                    axis - 1,
                    buffers[axis],
                    row * pitches[axis],
                    RUN,
                    outAt + row * outStride,
                    outStride * pass.rows());
        }
    }
}
