package dev.hyperbern.batch.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.batch.BatchReport;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.range.RangePlan;
import java.io.Serializable;

/** What the rows of a file are, and how they are bounded, as plain data. */
interface Rows extends Serializable {
    /** Bounds one chunk of rows after another. */
    interface Bounding {
        /**
         * Puts two ends for each row into an array of just that length.
         *
         * @param first the place of the chunk's first row in the file
         */
        BatchReport bound(DoubleHypermatrix chunk, int first, double[] ends);
    }

    /** The counts of a report, as plain data. */
    record Counts(int alone, int subdivided, int unfinished, int loose, String backend)
            implements BatchReport, Serializable {
        static final Counts NONE = new Counts(0, 0, 0, 0, "");

        Counts plus(BatchReport more, String allBackends) {
            return new Counts(
                    alone + more.alone(),
                    subdivided + more.subdivided(),
                    unfinished + more.unfinished(),
                    loose + more.loose(),
                    allBackends);
        }
    }

    /** The route of one row, and its cost. */
    RangePlan planOfOne(Engine engine);

    Bounding on(Engine engine);
}
