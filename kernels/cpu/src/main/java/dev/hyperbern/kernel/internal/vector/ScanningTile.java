package dev.hyperbern.kernel.internal.vector;

import dev.hyperbern.kernel.internal.AxisGroup;
import dev.hyperbern.kernel.internal.Envelope;
import dev.hyperbern.kernel.internal.ExtremesSoFar;
import org.jspecify.annotations.Nullable;

/** Looks for the extremes in the results of gathered fibres, together with the other threads' tiles. */
final class ScanningTile extends GatheredTile {
    private final ExtremesSoFar shared;
    private final ExtremesSoFar known = new ExtremesSoFar();
    private final @Nullable Envelope envelope;

    ScanningTile(AxisGroup group, Scratch memory, ExtremesSoFar shared, @Nullable Envelope envelope) {
        super(group, memory);
        this.shared = shared;
        this.envelope = envelope;
    }

    @Override
    void start() {
        known.exchange(shared);
    }

    @Override
    boolean skips(double[] data, int at, int size) {
        return envelope != null && envelope.staysWithin(data, at, size, known.min(), known.max());
    }

    @Override
    public void accept(double[] data, int at, int firstRow, int rows, int width) {
        int end = at + rows * width;
        int next = ExtremeScan.nextCandidate(data, at, end, known.min(), known.max());
        while (next < end && !known.isUndefined()) {
            int index = firstRow + (next - at) / width;
            int firstLane = (next - at) % width;
            for (int i = 0; i < Math.min(ExtremeScan.GROUP, lanes - firstLane); i++) {
                known.add(data[next + i], targets[firstLane + i] + (long) index * inner);
            }
            next = ExtremeScan.nextCandidate(data, next + ExtremeScan.GROUP, end, known.min(), known.max());
        }
    }

    @Override
    void finish() {
        known.exchange(shared);
    }
}
