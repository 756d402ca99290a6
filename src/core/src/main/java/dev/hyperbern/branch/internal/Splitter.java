package dev.hyperbern.branch.internal;

import java.util.List;

/** Cuts a cell. Any choice is sound, so long as the parts cover it. Several threads use one splitter at once. */
public interface Splitter {
    /** The parts; none if splitting cannot help, or the cell itself if more work on its bound would help more. */
    List<Cell> split(Cell cell, Round round);
}
