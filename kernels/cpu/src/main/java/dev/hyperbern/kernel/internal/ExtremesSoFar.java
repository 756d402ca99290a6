package dev.hyperbern.kernel.internal;

/** The {@link Extremes} of the entries seen so far, changed in place. It belongs to one thread, unless it is shared. */
public final class ExtremesSoFar {
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private long minIndex;
    private long maxIndex;
    private boolean hasNews;

    /** Of shared findings: counts their changes. Reading it alone leaves the cache line shared between the cores. */
    private volatile long edition;

    /** Of a thread's own: the shared edition that they last took in. */
    private long editionSeen;

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    public boolean isUndefined() {
        return Double.isNaN(min);
    }

    public Extremes toExtremes() {
        return isUndefined() ? Extremes.UNDEFINED : new Extremes(min, minIndex, max, maxIndex);
    }

    public void add(double value, long index) {
        if (value < min) {
            min = value;
            minIndex = index;
            hasNews = true;
        }
        if (value > max) {
            max = value;
            maxIndex = index;
            hasNews = true;
        }
        if (Double.isNaN(value)) {
            min = value;
            max = value;
            hasNews = true;
        }
    }

    /** Forgets every entry, for a new run. No other thread may be at work. */
    synchronized void clear() {
        min = Double.POSITIVE_INFINITY;
        max = Double.NEGATIVE_INFINITY;
        minIndex = 0;
        maxIndex = 0;
        edition++;
    }

    /** Tells the shared findings what is new here, and then becomes a copy of them. A run starts and ends with this. */
    public void exchange(ExtremesSoFar shared) {
        if (hasNews || editionSeen != shared.edition) {
            shared.exchangeWith(this);
        }
    }

    private synchronized void exchangeWith(ExtremesSoFar own) {
        if (own.hasNews) {
            add(own.min, own.minIndex);
            add(own.max, own.maxIndex);
            edition++;
        }
        own.min = min;
        own.max = max;
        own.minIndex = minIndex;
        own.maxIndex = maxIndex;
        own.hasNews = false;
        own.editionSeen = edition;
    }
}
