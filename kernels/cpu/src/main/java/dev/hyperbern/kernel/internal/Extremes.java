package dev.hyperbern.kernel.internal;

/**
 * The least and greatest entry of a hypermatrix, each with a flat index where it lies. Both are NaN if any entry
 * is.
 */
public record Extremes(double min, long minIndex, double max, long maxIndex) {
    /** The extremes of no entries. */
    public static final Extremes NONE = new Extremes(Double.POSITIVE_INFINITY, 0, Double.NEGATIVE_INFINITY, 0);

    /** The extremes of entries of which one is NaN. */
    public static final Extremes UNDEFINED = new Extremes(Double.NaN, 0, Double.NaN, 0);

    public static Extremes of(double[] values, int count) {
        double min = values[0];
        double max = values[0];
        int minIndex = 0;
        int maxIndex = 0;
        for (int i = 0; i < count; i++) {
            double value = values[i];
            if (value < min) {
                min = value;
                minIndex = i;
            } else if (value > max) {
                max = value;
                maxIndex = i;
            } else if (Double.isNaN(value)) {
                return UNDEFINED;
            }
        }
        return new Extremes(min, minIndex, max, maxIndex);
    }

    public boolean isUndefined() {
        return Double.isNaN(min);
    }

    /** The extremes with one more entry; this very object if they stay the same. */
    public Extremes with(double value, long index) {
        return value >= min && value <= max ? this : merge(new Extremes(value, index, value, index));
    }

    public Extremes merge(Extremes other) {
        if (isUndefined() || other.isUndefined()) {
            return UNDEFINED;
        }
        if (other.min >= min && other.max <= max) {
            return this;
        }
        Extremes low = other.min < min ? other : this;
        Extremes high = other.max > max ? other : this;
        return new Extremes(low.min, low.minIndex, high.max, high.maxIndex);
    }

    /** The same extremes, for entries that start at {@code offset} in a larger hypermatrix. */
    public Extremes shifted(long offset) {
        return new Extremes(min, minIndex + offset, max, maxIndex + offset);
    }

    /** The part to search at a given turn. Extremes tend to lie at the ends, and once known they let more be skipped. */
    public static int fromBothEnds(int turn, int parts) {
        return turn % 2 == 0 ? parts - 1 - turn / 2 : turn / 2;
    }
}
