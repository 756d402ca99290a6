package dev.hyperbern.branch.internal;

/** What a rule keeps with a cell. A cell has at most one of each class. */
public interface Attachment {
    /** Whether it also holds for the cell's parts, which then share it. */
    default boolean isInherited() {
        return true;
    }
}
