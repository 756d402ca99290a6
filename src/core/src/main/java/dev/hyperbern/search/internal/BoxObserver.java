package dev.hyperbern.search.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.search.SearchObserver;
import dev.hyperbern.search.SearchOptions;
import java.util.List;
import java.util.Optional;

/** An observer that can also be shown the boxes, as a plot is. */
public interface BoxObserver extends SearchObserver {
    /** The options' observer, if it wants boxes. */
    static Optional<BoxObserver> in(SearchOptions options) {
        return options.observer().orElse(null) instanceof BoxObserver observer && observer.wantsBoxes()
                ? Optional.of(observer)
                : Optional.empty();
    }

    /** Whether to call {@link #box}. The search then keeps independent variables together, which may be slower. */
    boolean wantsBoxes();

    /** Reports a box that the search has made, with an interval for each of the problem's variables. */
    void box(List<Interval> box);
}
