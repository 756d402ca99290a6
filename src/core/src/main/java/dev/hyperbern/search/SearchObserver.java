package dev.hyperbern.search;

import dev.hyperbern.number.Interval;
import java.util.List;

/** Follows a search, on the thread that called it. */
@FunctionalInterface
public interface SearchObserver {
    /**
     * Reports the enclosure of the optimum after so many boxes. It is called very often, so keep it quick.
     *
     * @param bounds an interval that contains the optimum
     * @param boxes how many boxes have been bounded
     */
    void progress(Interval bounds, long boxes);

    /**
     * Reports how many roots are certain after so many boxes. By default it goes to {@link #progress}, as an interval that
     * contains the number of roots.
     *
     * @param count how many distinct roots have been verified
     * @param boxes how many boxes have been examined
     */
    default void roots(long count, long boxes) {
        progress(new Interval((double) count, Double.POSITIVE_INFINITY), boxes);
    }

    /** {@return whether to call {@link #box}} The search then keeps independent variables together, which is slower. */
    default boolean wantsBoxes() {
        return false;
    }

    /**
     * Reports a box that the search has made.
     *
     * @param box an interval for each of the problem's variables
     */
    default void box(List<Interval> box) {}
}
