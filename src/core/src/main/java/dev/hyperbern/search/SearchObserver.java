package dev.hyperbern.search;

import dev.hyperbern.number.Interval;

/** Follows a search, on the thread that called it. */
@FunctionalInterface
public interface SearchObserver {
    /** Reports the enclosure of the optimum after so many boxes. It is called very often, so keep it quick. */
    void progress(Interval bounds, long boxes);
}
