package dev.hyperbern.kernel.internal.vector;

import static dev.hyperbern.kernel.internal.vector.PanelKernel.WIDTH;

import dev.hyperbern.kernel.internal.AxisGroup;

/** Stores the results of gathered fibres. */
final class WritingTile extends GatheredTile {
    private final double[] out;
    private final int rows;

    /** The rows come a few at a time; they wait here so that each fibre is written in one run. */
    private final double[] results;

    WritingTile(AxisGroup group, Scratch memory, double[] out) {
        super(group, memory);
        this.out = out;
        rows = group.outRows();
        results = memory.take(rows * targets.length);
    }

    @Override
    public void accept(double[] data, int at, int firstRow, int count, int width) {
        if (width == WIDTH) {
            System.arraycopy(data, at, results, firstRow * WIDTH, count * WIDTH);
            return;
        }
        for (int row = 0; row < count; row++) {
            Panels.spread(data, at + row * width, width / WIDTH, results, (firstRow + row) * WIDTH, rows * WIDTH);
        }
    }

    @Override
    void finish() {
        for (int lane = 0; lane < lanes; ) {
            int from = lane / WIDTH * rows * WIDTH + lane % WIDTH;
            if (inner == 1 && lane + 4 <= lanes && lane % WIDTH + 4 <= WIDTH) {
                Panels.fromFourLanes(results, from, out, targets, lane, rows);
                lane += 4;
            } else {
                Panels.fromLane(results, from, out, targets[lane++], inner, rows);
            }
        }
    }
}
