package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Attachment;

/** About the value at a cell's {@link ControlPoint}. If that beats the best point, it is worth an exact check. */
public record Promise(double value) implements Attachment {
    @Override
    public boolean isInherited() {
        return false;
    }
}
