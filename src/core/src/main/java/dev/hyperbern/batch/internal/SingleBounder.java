package dev.hyperbern.batch.internal;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.DensePolynomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.internal.ArrayIntervals;
import dev.hyperbern.range.internal.Bounder;
import dev.hyperbern.range.internal.Lazy;
import java.util.List;

/** Gives one polynomial of a batch the bound that it would get alone, or interval arithmetic's once time is up. */
record SingleBounder(EngineBatch job, StoredBatch batch, Bounder bounder, Tally tally, Lazy<List<Matrix>> hulls) {
    /** A widening above this share of the width is reported. */
    static final double LOOSE = 1e-6;

    boolean isLate() {
        return bounder.whole().isOutOfTime();
    }

    /** Writes the two ends from {@code ends[at]} on. */
    void bound(int index, Workers workers, double[] ends, int at) {
        workers.advance(0);
        if (isLate() && batch.get(index) instanceof DensePolynomial dense) {
            Interval rough = new ArrayIntervals(dense, hulls.get()).range();
            ends[at] = rough.lower();
            ends[at + 1] = rough.upper();
            return;
        }
        PatchDomain domain = job.domain();
        Polynomial polynomial = domain.polynomial(batch, index);
        List<Axis> axes = Axis.of(polynomial, domain.box(), job.settings().elevation());
        RangeReport report = bounder.withWorkers(workers).bound(Representation.of(polynomial), axes);
        Interval range = report.range();
        ends[at] = range.lower();
        ends[at + 1] = range.upper();
        tally.alone.incrementAndGet();
        if (!Double.isFinite(range.width()) || report.widening() > Math.max(LOOSE * range.width(), Double.MIN_NORMAL)) {
            tally.loose.incrementAndGet();
        }
    }
}
