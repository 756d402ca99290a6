package dev.hyperbern.batch.internal;

import dev.hyperbern.batch.BatchReport;
import java.util.concurrent.atomic.AtomicInteger;

/** The counts of a {@link BatchReport}, which all threads of one call add to. */
final class Tally {
    final AtomicInteger alone = new AtomicInteger();
    final AtomicInteger subdivided = new AtomicInteger();
    final AtomicInteger unfinished = new AtomicInteger();
    final AtomicInteger loose = new AtomicInteger();

    BatchReport report(String backend) {
        return new Rows.Counts(alone.get(), subdivided.get(), unfinished.get(), loose.get(), backend);
    }
}
