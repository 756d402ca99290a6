package dev.hyperbern.roots.internal;

import dev.hyperbern.branch.internal.Attachment;
import dev.hyperbern.number.Interval;

/** What became of a cell that is neither empty nor simply to be cut. */
record Examination(Result result) implements Attachment {
    /** The three kinds. */
    sealed interface Result {}

    /** @param isDistinct whether it lies strictly inside its cell; one near a cut may be found twice */
    record Root(Newton.Isolation isolation, boolean isDistinct) implements Result {}

    /** All that is left of the cell, and no more can be said. */
    record Unverified(Interval[] box) implements Result {}

    /** @param isCrossed whether a curve of solutions seems to cross it, and it is not just tiny or overflowing */
    record Doubt(boolean isCrossed) implements Result {}

    @Override
    public boolean isInherited() {
        return false;
    }
}
