package dev.hyperbern.pruned.internal;

import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.piece.internal.Choices;
import dev.hyperbern.piece.internal.Dispatch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjLongConsumer;

/**
 * Runs rounds of searches on a cluster. A round lends out the best open subtrees together with the best value so far, and
 * takes back what is left of them and any better value.
 */
public final class SharedSearch {
    /** Heuristic: a round moves about this many subtrees, which takes the lender a fraction of a second. */
    private static final int SUBTREES_PER_ROUND = 1 << 17;

    /** Heuristic: with fewer subtrees a piece may run out early, and with more it would not get to them. */
    private static final int FEWEST_PER_PIECE = 64;

    private static final int MOST_PER_PIECE = 1 << 13;

    /** Heuristic: with more searches than this for each slot, they take turns. */
    private static final int SEARCHES_PER_SLOT = 8;

    private final Dispatch dispatch;
    private final Choices choices;
    private int turn;
    private long work;

    public SharedSearch(Dispatch dispatch, Choices choices) {
        this.dispatch = dispatch;
        this.choices = choices;
    }

    private static List<IndexSearch> unfinished(List<LeastCoefficient> ends) {
        return ends.stream().flatMap(LeastCoefficient::unfinished).toList();
    }

    /** Whether there are subtrees enough to occupy more cores than this machine has, or all of a small cluster. */
    public boolean hasWork(List<LeastCoefficient> ends, int threads) {
        return unfinished(ends).stream().mapToLong(IndexSearch::openCount).sum()
                >= (long) LeastCoefficient.TASKS_PER_THREAD * Math.min(threads, dispatch.slots());
    }

    /** The back ends that have run pieces; empty if none has. */
    public String backends() {
        return dispatch.backends();
    }

    /**
     * Runs a round of about this length, and returns how many numbers were read. If the workers stop it, the subtrees
     * that have not come back are as open as they were.
     */
    public long advance(List<LeastCoefficient> ends, double seconds, Workers workers) {
        List<IndexSearch> all = new ArrayList<>(unfinished(ends));
        Collections.rotate(all, -turn);
        List<IndexSearch> searches = all.subList(0, Math.min(all.size(), SEARCHES_PER_SLOT * dispatch.slots()));
        turn = (turn + searches.size()) % all.size();
        SubtreeJob job =
                new SubtreeJob(searches.stream().map(SubtreeJob.PlainPart::of).toList(), seconds, choices);
        List<SubtreeJob.Piece> pieces = lend(searches);
        BitSet out = new BitSet();
        out.set(0, pieces.size());
        work = 0;
        ObjLongConsumer<SubtreeJob.Left> merge = (left, number) -> {
            searches.get(pieces.get((int) number).part()).takeBack(left.frontier());
            out.clear((int) number);
            work += left.work();
        };
        try {
            dispatch.run(job, pieces.size(), number -> pieces.get((int) number), merge, workers.share(0));
        } finally {
            out.stream()
                    .mapToObj(pieces::get)
                    .forEach(piece -> searches.get(piece.part()).takeBack(piece.frontier()));
            ends.forEach(LeastCoefficient::dropFinished);
        }
        return work;
    }

    /** Shares the slots evenly between the searches. Those with the fewest subtrees leave theirs to the others. */
    private List<SubtreeJob.Piece> lend(List<IndexSearch> searches) {
        int slots = Math.max(dispatch.slots(), searches.size());
        int[] hands = new int[searches.size()];
        for (int dealt = 0, before = -1; dealt > before; ) {
            before = dealt;
            for (int k = 0; k < hands.length && dealt < slots; k++) {
                if (hands[k] < searches.get(k).openCount()) {
                    hands[k]++;
                    dealt++;
                }
            }
        }
        double held = searches.stream().mapToDouble(IndexSearch::bytes).sum();
        double spare = Math.max(0, Resources.memoryBudget() / 8 - held);
        int most = Math.clamp(SUBTREES_PER_ROUND / slots, FEWEST_PER_PIECE, MOST_PER_PIECE);
        List<SubtreeJob.Piece> pieces = new ArrayList<>();
        for (int k = 0; k < hands.length; k++) {
            IndexSearch search = searches.get(k);
            // What comes back must fit here.
            int growth = (int) Math.min(most, spare / slots / (search.bytes() / search.openCount()));
            OpenSubtrees lent = search.lend(hands[k] * most);
            for (int number = 0; number < hands[k]; number++) {
                OpenSubtrees hand = lent.hand(number, hands[k]);
                pieces.add(new SubtreeJob.Piece(k, hand, hand.lowers().length + growth));
            }
        }
        return pieces;
    }
}
