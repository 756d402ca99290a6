package dev.hyperbern.kernel.internal;

/** Entries that need not be in an array, such as those of a mapped file. Any thread may read them. */
public interface EntrySource {
    /** Copies entries, starting from a flat index. */
    void read(long from, double[] target, int at, int count);
}
