package dev.hyperbern.optimum.internal;

import dev.hyperbern.formula.Optimizers;
import dev.hyperbern.number.Interval;
import java.util.List;
import java.util.Map;

/** What {@link Optimizers} holds. */
public record FoundOptimizers(FoundOptimum optimum, List<Map<String, Interval>> boxes, boolean isRefined)
        implements Optimizers {}
