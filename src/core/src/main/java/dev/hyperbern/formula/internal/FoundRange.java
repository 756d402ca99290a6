package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.formula.FormulaRange;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.range.Corners;
import java.math.BigInteger;
import java.util.Optional;

/** What a {@link FormulaRange} holds. */
record FoundRange(
        Interval range,
        Optional<RationalInterval> exact,
        BigInteger coefficients,
        String method,
        String backend,
        Optional<Stop> stop,
        Corners corners)
        implements FormulaRange {
    @Override
    public String reason() {
        return stop.map(Stop::text).orElse("");
    }

    @Override
    public Optional<StopReason> stopReason() {
        return stop.map(Stop::cause);
    }
}
