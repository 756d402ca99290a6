package dev.hyperbern.pruned.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.piece.Finding;
import dev.hyperbern.piece.Job;
import dev.hyperbern.piece.Share;
import dev.hyperbern.piece.internal.Choices;
import dev.hyperbern.piece.internal.PlainMatrices;
import dev.hyperbern.piece.internal.PlainMonomials;
import java.io.Serializable;
import java.util.List;

/**
 * One round of the pruned route in pieces. A piece carries on a search from some of its subtrees, and gives back what is
 * left of them when its time is up.
 */
record SubtreeJob(List<PlainPart> parts, double seconds, Choices choices)
        implements Job<SubtreeJob.Piece, SubtreeJob.Left> {
    /**
     * @param part its place in the job's list
     * @param room how many open subtrees it may have before it turns to finishing them off
     */
    record Piece(int part, OpenSubtrees frontier, int room) implements Serializable {}

    record Left(OpenSubtrees frontier, long work, String backend) implements Finding {}

    /** @param unit of the search's integer values, which must be the same on every machine */
    record PlainPart(int[] variables, PlainMonomials monomials, double[] values, PlainMatrices maps, double unit)
            implements Serializable {
        static PlainPart of(IndexSearch search) {
            Part part = search.part;
            Coefficients.Sparse terms = part.polynomial();
            PlainMonomials monomials = PlainMonomials.of(terms.monomials());
            PlainMatrices maps = PlainMatrices.of(part.maps());
            return new PlainPart(part.variables(), monomials, terms.values(), maps, search.unit());
        }

        Part restore() {
            return new Part(variables, new Coefficients.Sparse(monomials.restore(), values), maps.restore());
        }
    }

    @Override
    public Left run(Piece piece, Share share) {
        return choices.within(share, engine -> search(piece, engine, share));
    }

    private Left search(Piece piece, Engine engine, Share share) {
        Budget round = Budget.unlimited().withSeconds(seconds);
        PlainPart part = parts.get(piece.part());
        IndexSearch search = new IndexSearch(part.restore(), engine, share::isCancelled);
        if (search.unit() != part.unit()) {
            throw new BackendException("two machines scale the search differently; give them the same Java");
        }
        search.resume(piece.frontier(), piece.room());
        int wanted = LeastCoefficient.TASKS_PER_THREAD * share.threads();
        long work = 0;
        while (!search.isFinished() && (work == 0 || !round.isOutOfTime())) {
            engine.workers().advance(0);
            work += LeastCoefficient.run(search.tasks(wanted), engine.workers());
        }
        String backend = engine.cpu("the pruned route", 0).name();
        return new Left(search.lend(Integer.MAX_VALUE), work, backend);
    }
}
