package dev.hyperbern.kernel.internal.vector;

import static dev.hyperbern.kernel.internal.vector.PanelKernel.PLANE;
import static dev.hyperbern.kernel.internal.vector.PanelKernel.WIDTH;

import dev.hyperbern.kernel.internal.AxisGroup;
import dev.hyperbern.kernel.internal.Matrix;

/**
 * A cache-sized copy of some fibres of an {@link AxisGroup}, and the passes over it. It belongs to one thread.
 *
 * <p>As in Stockham's FFT, each pass reads the last axis and writes it first. So every pass finds its fibres in
 * panels, and the last leaves the rows in their natural order with the lanes of all panels side by side.
 */
final class PanelPasses {
    /** Receives consecutive finished rows, each {@code width} long. */
    interface Sink {
        void accept(double[] data, int at, int firstRow, int rows, int width);
    }

    /** The input: one panel after another, each with a row for every index of the group. */
    final double[] panels;

    final int panelSize;
    private final PackedMatrix[] passes;
    private final double[][] planes;

    PanelPasses(AxisGroup group, int capacity, Scratch memory) {
        panelSize = group.inRows() * WIDTH;
        panels = memory.take(capacity * panelSize);
        passes = new PackedMatrix[group.maps().size()];
        int height = 0;
        for (int axis = 0; axis < passes.length; axis++) {
            Matrix map = group.maps().get(axis);
            passes[axis] = PackedMatrix.of(map);
            height = Math.max(height, axis == 0 ? passes[0].tallestBand() : map.rows());
        }
        planes = memory.planes(height * PLANE);
    }

    /** Transforms the first {@code lanes} fibres. The rest of their last panel may hold anything. */
    void transform(int lanes, Sink sink) {
        int width = Math.ceilDiv(lanes, WIDTH) * WIDTH;
        double[] source = panels;
        int rows = 1;
        int length = width / WIDTH * panelSize;
        for (int axis = passes.length - 1; axis > 0; axis--) {
            PackedMatrix pass = passes[axis];
            int count = length / WIDTH / pass.columns();
            for (Band band : pass.bands()) {
                band.multiplyPlane(source, count, rows, planes[axis % 2], band.firstRow);
            }
            source = planes[axis % 2];
            length = rows * count * WIDTH;
            rows = pass.rows();
        }
        int count = length / WIDTH / passes[0].columns();
        int finished = rows * count * WIDTH / width;
        for (Band band : passes[0].bands()) {
            band.multiplyPlane(source, count, rows, planes[0], 0);
            for (int row = 0; row < band.rows; row++) {
                sink.accept(planes[0], row * PLANE, (band.firstRow + row) * finished, finished, width);
            }
        }
    }
}
