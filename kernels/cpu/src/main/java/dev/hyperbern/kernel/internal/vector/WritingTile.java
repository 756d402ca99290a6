package dev.hyperbern.kernel.internal.vector;

import static dev.hyperbern.kernel.internal.vector.PanelKernel.WIDTH;

import dev.hyperbern.kernel.internal.AxisGroup;

/** Stores the results of gathered fibres. */
final class WritingTile extends GatheredTile {
    /** The most rows that wait; no fewer than a group of several axes has. */
    private static final int WINDOW = 1024;

    private final double[] out;

    /** The rows come a few at a time; they wait here, in panels, so that each fibre is written in long runs. */
    private final double[] window;

    private final int room;
    private int waiting;

    WritingTile(AxisGroup group, Scratch memory, double[] out) {
        super(group, memory);
        this.out = out;
        room = Math.min(group.outRows(), WINDOW);
        window = memory.take(room * targets.length);
    }

    @Override
    public void accept(double[] data, int at, int firstRow, int count, int width) {
        if (waiting + count > room) {
            finish();
        }
        if (width == WIDTH) {
            System.arraycopy(data, at, window, waiting * WIDTH, count * WIDTH);
        } else {
            for (int row = 0; row < count; row++) {
                Panels.spread(data, at + row * width, width / WIDTH, window, (waiting + row) * WIDTH, room * WIDTH);
            }
        }
        waiting += count;
    }

    @Override
    void finish() {
        for (int lane = 0; lane < lanes; ) {
            int from = lane / WIDTH * room * WIDTH + lane % WIDTH;
            if (inner == 1 && lane + 4 <= lanes && lane % WIDTH + 4 <= WIDTH) {
                Panels.fromFourLanes(window, from, out, targets, lane, waiting);
                lane += 4;
            } else {
                Panels.fromLane(window, from, out, targets[lane++], inner, waiting);
            }
        }
        for (int lane = 0; lane < lanes; lane++) {
            targets[lane] += waiting * inner;
        }
        waiting = 0;
    }
}
