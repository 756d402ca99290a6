package dev.hyperbern.batch.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.Engine;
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
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives one polynomial of a batch the bound that it would get alone, or interval arithmetic's once time is up. */
final class SingleBounder {
    /** A widening above this share of the width is reported. */
    static final double LOOSE = 1e-6;

    private final EngineBatch job;
    private final StoredBatch batch;
    private final Engine engine;
    private final Tally tally;
    private final Budget budget;
    private @Nullable List<Matrix> hulls;

    SingleBounder(EngineBatch job, StoredBatch batch, Engine engine, Tally tally, Budget budget) {
        this.job = job;
        this.batch = batch;
        this.engine = engine;
        this.tally = tally;
        this.budget = budget;
    }

    boolean isLate() {
        return budget.isOutOfTime();
    }

    private synchronized List<Matrix> hulls() {
        hulls = hulls == null ? job.domain().hulls() : hulls;
        return hulls;
    }

    /** Writes the two ends from {@code ends[at]} on. */
    void bound(int index, Workers workers, double[] ends, int at) {
        workers.advance(0);
        if (isLate() && batch.get(index) instanceof DensePolynomial dense) {
            Interval rough = new ArrayIntervals(dense, hulls()).range();
            ends[at] = rough.lower();
            ends[at + 1] = rough.upper();
            return;
        }
        PatchDomain domain = job.domain();
        Polynomial polynomial = domain.polynomial(batch, index);
        List<Axis> axes = Axis.of(polynomial, domain.box(), job.settings().elevation());
        RangeReport report = new Bounder(job.settings().strategy(), engine.withWorkers(workers), budget, null, null)
                .bound(Representation.of(polynomial), axes);
        Interval range = report.range();
        ends[at] = range.lower();
        ends[at + 1] = range.upper();
        tally.alone.incrementAndGet();
        if (!Double.isFinite(range.width()) || report.widening() > Math.max(LOOSE * range.width(), Double.MIN_NORMAL)) {
            tally.loose.incrementAndGet();
        }
    }
}
