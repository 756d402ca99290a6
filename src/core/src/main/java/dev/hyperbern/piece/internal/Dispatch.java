package dev.hyperbern.piece.internal;

import dev.hyperbern.error.Quantities;
import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.piece.Cluster;
import dev.hyperbern.piece.Finding;
import dev.hyperbern.piece.Job;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.LongFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;

/** Sends a job's pieces to a cluster a wave at a time, so that no list of them all is made, and counts them back in. */
public final class Dispatch {
    /** Heuristic: a slot idles for half a piece at the end of a wave, which is then under 1% of the time. */
    private static final int WAVE_PER_SLOT = 64;

    /** Heuristic: so many pieces for each slot even out slow machines. */
    private static final int PIECES_PER_SLOT = 8;

    /** Heuristic: a piece of this many operations takes a core a few seconds, which dwarfs the cost of sending it. */
    private static final double FLOPS_PER_PIECE = 8e10;

    /** Heuristic: with more slots than this, pieces grow, so that they come back no faster than they can be taken in. */
    private static final double MANY_SLOTS = 100;

    private final Cluster cluster;
    private final SortedSet<String> backends = new TreeSet<>();

    public Dispatch(Cluster cluster) {
        this.cluster = cluster;
    }

    public int slots() {
        return Math.max(1, cluster.slots());
    }

    /** The cores that this many pieces can keep busy. */
    public double cores(double pieces) {
        return Math.max(1, cluster.cores() * Math.min(1, pieces / slots()));
    }

    /** How many pieces to cut this many operations into. */
    public double piecesFor(double flops) {
        double each = FLOPS_PER_PIECE * cores(1) * Math.max(1, slots() / MANY_SLOTS);
        return Math.max((double) PIECES_PER_SLOT * slots(), flops / each);
    }

    /** The layout, for people. */
    public String describe(double pieces, String contents) {
        return Quantities.count(pieces) + (pieces == 1 ? " piece" : " pieces") + " of up to " + contents + ", "
                + Quantities.count(Math.min(pieces, slots())) + " at a time";
    }

    /** The back ends that have run pieces, as in {@code opencl+vector}; empty if none has. */
    public String backends() {
        return String.join("+", backends);
    }

    /** Runs the pieces with the numbers below the count. The workers hear of the progress, and may stop it. */
    public <P extends Serializable, F extends Finding> void run(
            Job<P, F> job, long count, LongFunction<P> piece, ObjLongConsumer<F> receiver, Workers workers) {
        for (long next = 0; next < count; ) {
            long first = next;
            next = Math.min(count, first + (long) WAVE_PER_SLOT * slots());
            List<P> wave = LongStream.range(first, next).mapToObj(piece).toList();
            BitSet missing = new BitSet();
            missing.set(0, wave.size());
            workers.advance(0);
            ObjIntConsumer<F> takeOnce = (finding, place) -> {
                if (missing.get(place)) {
                    missing.clear(place);
                    backends.add(finding.backend());
                    receiver.accept(finding, first + place);
                    workers.advance(1.0 / count);
                }
            };
            cluster.run(job, wave, takeOnce, () -> workers.advance(0));
            if (!missing.isEmpty()) {
                throw new BackendException("the cluster lost " + missing.cardinality() + " of the pieces");
            }
        }
    }
}
