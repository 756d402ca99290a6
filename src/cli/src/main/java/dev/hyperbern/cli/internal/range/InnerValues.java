package dev.hyperbern.cli.internal.range;

import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.number.Decimals;

/** Two numbers between which every value is taken. They are printed inwards, and are unknown if that leaves no room. */
record InnerValues(double lower, double upper) {
    static final InnerValues UNKNOWN = new InnerValues(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    boolean isKnown() {
        return Double.isFinite(lower) && Double.isFinite(upper) && Math.nextUp(lower) <= Math.nextDown(upper);
    }

    void addTo(JsonLine line) {
        line.raw("innerLower", isKnown() ? Decimals.above(lower) : "null")
                .raw("innerUpper", isKnown() ? Decimals.below(upper) : "null");
    }

    @Override
    public String toString() {
        return "every value from " + Decimals.above(lower) + " to " + Decimals.below(upper);
    }
}
