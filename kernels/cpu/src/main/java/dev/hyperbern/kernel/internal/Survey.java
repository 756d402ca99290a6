package dev.hyperbern.kernel.internal;

import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@link Plan} with the work space to find the extremes of one input after another, and each input's largest entry
 * too. On the CPU only its first run allocates. It serves one caller at a time.
 */
public final class Survey implements AutoCloseable {
    private final Operands input;
    private final boolean readsInTiles;
    private final Runnable[] sweeps;
    private final ExtremesSoFar findings;
    private final Lanes lanes;
    private final List<double[]> borrowed;

    Survey(
            Operands input,
            boolean readsInTiles,
            List<Runnable> sweeps,
            ExtremesSoFar findings,
            Lanes lanes,
            List<double[]> borrowed) {
        this.input = input;
        this.readsInTiles = readsInTiles;
        this.sweeps = sweeps.toArray(new Runnable[0]);
        this.findings = findings;
        this.lanes = lanes;
        this.borrowed = borrowed;
    }

    /** For a plan that has nothing to prepare, and needs a pass of its own to measure the input. */
    static Survey around(Plan plan, Workers workers) {
        Operands input = Operands.withoutOutput(new double[0]);
        ExtremesSoFar findings = new ExtremesSoFar();
        Runnable whole = () -> {
            Extremes found = plan.extremes(input.in(), workers);
            findings.add(found.min(), found.minIndex());
            findings.add(found.max(), found.maxIndex());
        };
        return new Survey(input, false, List.of(whole), findings, ScalarLanes.INSTANCE, new ArrayList<>());
    }

    /** The extremes of the last run. */
    public ExtremesSoFar findings() {
        return findings;
    }

    /** As {@link Plan#extremes}, for a survey that is used once. */
    public Extremes once(double[] in) {
        input.bind(in, false);
        sweep();
        close();
        return findings.toExtremes();
    }

    /**
     * Finds the extremes for an input that fills the array.
     *
     * @return the greatest absolute value in the input. It is not finite if an entry is not, and the findings are then
     *     of no use
     */
    public double run(double[] in) {
        input.bind(in, readsInTiles);
        if (!readsInTiles) {
            input.measured(lanes.largest(in, 0, in.length));
        }
        sweep();
        return input.largest();
    }

    /** The same for this many entries of a source, which are copied only if the first stage needs them all at once. */
    public double run(EntrySource source, int size) {
        if (!readsInTiles) {
            double[] copy = Buffers.borrowExactly(size);
            source.read(0, copy, 0, size);
            double largest = run(copy);
            Buffers.release(copy);
            return largest;
        }
        input.bind(source, true);
        sweep();
        return input.largest();
    }

    private void sweep() {
        findings.clear();
        try {
            for (Runnable sweep : sweeps) {
                sweep.run();
            }
        } finally {
            input.unbind();
        }
    }

    /** Gives the work space back. There must be no further run. */
    @Override
    public void close() {
        borrowed.forEach(Buffers::release);
        borrowed.clear();
    }
}
