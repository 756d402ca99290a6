package dev.hyperbern.batch.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.BatchPlan;
import dev.hyperbern.kernel.internal.BatchPlan.Summaries;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.search.TrueRange;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Brings bounds within a tolerance of the true ranges. The lanes find each polynomial's values at the corners, which
 * settle many. The others' patches are halved, and the general search takes what that does not finish. Thread-safe.
 */
record Subdivider(SearchOptions goal, EngineBatch job, StoredBatch batch, Tally tally, Budget budget) {
    /** Heuristic: pieces that hold this many coefficients in all mean a valley, which the general search does better. */
    private static final int MOST_COEFFICIENTS = 1 << 18;

    private static final int MOST_SPLITS = 2000;

    /** Heuristic: a widening within this share of the tolerance leaves subdivision room to reach it. */
    private static final double NEGLIGIBLE_SHARE = 1.0 / 8;

    /** Whether a minimum that lies between these two is known well enough. */
    private boolean isReached(double lower, double upper) {
        return Rounding.addUp(upper, -lower) <= gap(lower, upper);
    }

    /** The widening that does not matter for a minimum that lies between these two; for 0 and 0, for any at all. */
    double negligible(double lower, double upper) {
        return NEGLIGIBLE_SHARE * gap(lower, upper);
    }

    private double gap(double lower, double upper) {
        return Math.max(goal.tolerance(), goal.relativeTolerance() * Math.max(0, Math.max(lower, -upper)));
    }

    /** Tightens the two ends from {@code ends[at]} on by the general search, and says whether that succeeded. */
    boolean search(int index, Workers workers, double[] ends, int at) {
        SearchOptions given = goal.withObserver((bounds, boxes) -> {});
        SearchOptions options = budget.hasTimeLimit()
                ? given.withTimeLimit(Duration.ofNanos((long) Math.max(0, 1e9 * budget.secondsLeft())))
                : given;
        PatchDomain domain = job.domain();
        TrueRange found = job.settings().searches().apply(options).range(domain.polynomial(batch, index), domain.box());
        // A search that is cancelled returns what it has, but a batch that is cancelled must stop.
        workers.advance(0);
        ends[at] = Math.max(ends[at], found.range().lower());
        ends[at + 1] = Math.min(ends[at + 1], found.range().upper());
        return found.isOptimal();
    }

    /** For a polynomial that is too large for the lanes. */
    boolean refine(int index, Workers workers, double[] ends, int at) {
        return attempt(() -> search(index, workers, ends, at));
    }

    private boolean attempt(BooleanSupplier subdivision) {
        boolean inTime = !budget.isOutOfTime();
        if (inTime) {
            tally.subdivided.incrementAndGet();
        }
        boolean finished = inTime && subdivision.getAsBoolean();
        if (!finished) {
            tally.unfinished.incrementAndGet();
        }
        return finished;
    }

    /** The part that works on chunks, which belongs to one thread. */
    final class InLanes {
        private final LinearWidening widening;
        private final BatchPlan cornerValues;
        private final Plan patches;
        private final int size = (int) batch.size();
        private final int[] shape = job.domain().patchShape();
        private final int[] corners = PatchDescent.corners(shape);
        private final Summaries atCorners;
        private final Workers workers;

        InLanes(LaneBounder.Setup setup, Backend backend, int capacity, Workers workers) {
            this.workers = workers;
            widening = setup.widening();
            cornerValues = backend.batch(job.domain().cornerMaps(setup.maps()));
            patches = ScalarBackend.INSTANCE.plan(setup.maps());
            atCorners = new Summaries(capacity);
        }

        /** Tightens the chunk's ends, which start at {@code ends[2 * at]}, and marks those that fall short. */
        void refine(LaneBounder.Chunk chunk, double[] ends, boolean[] unfinished, int at) {
            cornerValues.summarize(chunk.data(), chunk.at(), chunk.count(), atCorners, workers);
            for (int k = 0; k < chunk.count(); k++) {
                int end = 2 * (at + k);
                double error = widening.at(atCorners.size()[k]);
                boolean settled = isReached(ends[end], ends[end + 1])
                        || (Double.isFinite(error)
                                && isReached(ends[end], atCorners.least()[k] + error)
                                && isReached(-ends[end + 1], error - atCorners.greatest()[k]));
                int own = k;
                unfinished[at + k] = !settled && !attempt(() -> subdivide(chunk, own, error, ends, end));
            }
        }

        private boolean subdivide(LaneBounder.Chunk chunk, int k, double error, double[] ends, int at) {
            workers.advance(0);
            if (!(error <= negligible(ends[at], ends[at + 1])) || corners.length == 1) {
                return search(chunk.first() + k, workers, ends, at);
            }
            int from = chunk.at() + k * size;
            double[] patch = new double[(int) Indices.count(shape)];
            patches.apply(Arrays.copyOfRange(chunk.data(), from, from + size), patch, Workers.SERIAL);
            double[] negated = new double[patch.length];
            Arrays.setAll(negated, i -> -patch[i]);
            // Each end has half of the boxes, and each split makes two.
            long allowed = (goal.maxBoxes().orElse(Long.MAX_VALUE) - 1) / 4;
            int splits = Math.min(MOST_SPLITS, MOST_COEFFICIENTS / patch.length);
            PatchDescent low = new PatchDescent(shape, corners, patch, error);
            PatchDescent high = new PatchDescent(shape, corners, negated, error);
            boolean lowReached = descend(low, Math.min(splits, allowed));
            boolean highReached = descend(high, Math.min(splits, allowed));
            ends[at] = Math.max(ends[at], low.lower());
            ends[at + 1] = Math.min(ends[at + 1], 0.0 - high.lower());
            return (lowReached && highReached)
                    || (allowed > splits && !budget.isOutOfTime() && search(chunk.first() + k, workers, ends, at));
        }

        private boolean descend(PatchDescent descent, long splits) {
            for (long done = 0; !isReached(descent.lower(), descent.attained()); done++) {
                workers.advance(0);
                if (done == splits || budget.isOutOfTime()) {
                    return false;
                }
                descent.split();
            }
            return true;
        }
    }
}
