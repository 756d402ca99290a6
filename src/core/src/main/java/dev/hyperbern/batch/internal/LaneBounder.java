package dev.hyperbern.batch.internal;

import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.BatchPlan;
import dev.hyperbern.kernel.internal.BatchPlan.Summaries;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Rounding;
import java.util.List;

/**
 * Bounds a chunk of small polynomials, one in each lane. Those that rounding would spoil go through the lanes again
 * without their constants, and those still spoiled are bounded alone. It belongs to one thread.
 */
final class LaneBounder {
    /** A widening within this share of the width is not worth improving. */
    private static final double TIGHT = 1e-9;

    /** What all threads of one call share. */
    record Setup(StoredBatch batch, List<Matrix> maps, BatchPlan plan, LinearWidening widening, Centring centring) {
        static Setup of(StoredBatch batch, List<Matrix> maps, Backend backend) {
            return new Setup(
                    batch, maps, backend.batch(maps), LinearWidening.of(maps), new Centring(batch.ones(), maps));
        }
    }

    /** The chunk's entries start at {@code data[at]}. */
    record Chunk(int first, int count, double[] data, int at) {}

    private final Setup setup;
    private final SingleBounder single;
    private final Workers workers;
    private final int size;
    private final boolean nodal;
    private final Summaries found;
    private final int[] spoiled;
    private double[] copy = {};
    private double[] centred = {};

    LaneBounder(Setup setup, int capacity, SingleBounder single, Workers workers) {
        this.setup = setup;
        this.single = single;
        this.workers = workers;
        size = (int) setup.batch.size();
        nodal = setup.batch.isNodal();
        found = new Summaries(capacity);
        spoiled = new int[capacity];
    }

    /** The entries of some polynomials, in place if they are on the heap. They last until the next call. */
    Chunk read(int first, int count) {
        DoubleSource entries = setup.batch.entries();
        if (entries.isOnHeap()) {
            return new Chunk(first, count, entries.toArray(), first * size);
        }
        copy = copy.length < count * size ? new double[count * size] : copy;
        entries.read((long) first * size, copy, 0, count * size);
        return new Chunk(first, count, copy, 0);
    }

    /**
     * Writes each polynomial's two ends, from {@code ends[at]} on.
     *
     * @param negligible a widening that is good enough, however narrow the range
     */
    void bound(Chunk chunk, double negligible, double[] ends, int at) {
        setup.plan.summarize(chunk.data, chunk.at, chunk.count, found, workers);
        int left = widen(chunk.count, negligible, ends, at);
        if (left > 0 && setup.batch.holdsDoubles()) {
            left = boundCentred(chunk, left, ends, at);
        }
        for (int i = 0; i < left; i++) {
            int end = at + 2 * spoiled[i];
            // Spoiled ends are true where they are finite, and better than what there is still time for.
            if (!single.isLate() || !Double.isFinite(ends[end + 1] - ends[end])) {
                single.bound(chunk.first + spoiled[i], workers, ends, end);
            }
        }
    }

    /** Lists the polynomials that are spoiled, and returns their number. A NaN anywhere counts as spoiled. */
    private int widen(int count, double negligible, double[] ends, int at) {
        LinearWidening rule = setup.widening;
        double[] least = found.least();
        double[] greatest = found.greatest();
        double[] sizes = found.size();
        int left = 0;
        for (int k = 0; k < count; k++) {
            double widening = rule.at(sizes[k]);
            double width = greatest[k] - least[k];
            ends[at + 2 * k] = least[k] - widening;
            ends[at + 2 * k + 1] = greatest[k] + widening;
            if (!(widening <= TIGHT * width + negligible && width < Double.POSITIVE_INFINITY)) {
                spoiled[left++] = k;
            }
        }
        return left;
    }

    private int boundCentred(Chunk chunk, int count, double[] ends, int at) {
        centred = centred.length < count * size ? new double[chunk.count * size] : centred;
        for (int i = 0; i < count; i++) {
            setup.centring.centre(chunk.data, chunk.at + spoiled[i] * size, centred, i * size);
        }
        setup.plan.summarize(centred, 0, count, found, workers);
        int left = 0;
        for (int i = 0; i < count; i++) {
            int k = spoiled[i];
            double widening = centredWidening(i);
            if (Double.isFinite(widening)) {
                double constant = chunk.data[chunk.at + k * size];
                ends[at + 2 * k] = Rounding.addDown(constant, Rounding.addDown(found.least()[i], -widening));
                ends[at + 2 * k + 1] = Rounding.addUp(constant, Rounding.addUp(found.greatest()[i], widening));
            } else {
                spoiled[left++] = k;
            }
        }
        return left;
    }

    /** The widening of the i-th centred polynomial, or infinity if it spoils the bound. */
    private double centredWidening(int i) {
        double largest = found.size()[i];
        double width = found.greatest()[i] - found.least()[i];
        if (!Double.isFinite(width) || !(largest <= setup.widening.largestSize())) {
            return Double.POSITIVE_INFINITY;
        }
        // Values that vary no more than the patch do not cancel. What is lost then is the nodes' own ill-conditioning.
        double allowed = (nodal && largest <= 2 * width ? SingleBounder.LOOSE : TIGHT) * width;
        double widening = largest == 0 ? 0 : setup.widening.at(largest);
        if (widening > TIGHT * width) {
            widening = setup.centring.widening(centred, i * size, largest);
        }
        return widening <= allowed ? widening : Double.POSITIVE_INFINITY;
    }
}
