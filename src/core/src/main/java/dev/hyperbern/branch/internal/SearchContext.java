package dev.hyperbern.branch.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.number.Interval;
import dev.hyperbern.search.SearchObserver;
import dev.hyperbern.search.SearchOptions;

/** What all parts of one call share. The options' limits are in the budget, and are not read again. */
public record SearchContext(Engine engine, SearchOptions options, Budget budget) {
    /** For the steps that come before there is any answer. */
    public Budget setUp() {
        return budget.withGrace();
    }

    /** Whether the observer wants to see boxes, which must then have all the variables. */
    public boolean showsBoxes() {
        return options.observer().filter(SearchObserver::wantsBoxes).isPresent();
    }

    public boolean isWithinTolerance(Interval bounds) {
        double size = Math.max(0, Math.max(bounds.lower(), -bounds.upper()));
        return bounds.width() <= Math.max(options.tolerance(), options.relativeTolerance() * size);
    }
}
