package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.pruned.internal.TermForm;
import dev.hyperbern.pruned.internal.TermPatch;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * If every coefficient below the cut-off lies on one face of the patch, then so does every minimiser below it: the
 * polynomial is a mean of its values on that face and of coefficients off it. On a wide box this fixes most variables
 * for the price of about one search, where splitting would pay that price at every step.
 */
final class FaceProbing implements Rule {
    /** Heuristic: a box with fewer free variables is as quickly split. */
    private static final int FEWEST_VARIABLES = 10;

    /** Heuristic: once failures outnumber successes by this many, the patch is still too far below the polynomial. */
    private static final int PATIENCE = 6;

    @Override
    public void apply(Cell cell, Round round) {
        CellPatches patches = CellPatches.of(cell);
        double cutoff = round.cutoff();
        if (!(patches.form() instanceof TermForm) || !cell.isInsideConstraints() || Double.isInfinite(cutoff)) {
            return;
        }
        int[] index = patches.objective().locateLeast(round.workspace());
        // The variables that matter most go first, since fixing them makes the later searches easier.
        List<Integer> free = IntStream.range(0, cell.size())
                .filter(cell::varies)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        v -> -patches.variation(v, round).slope()))
                .toList();
        int credit = free.size() < FEWEST_VARIABLES ? 0 : PATIENCE;
        for (int k = 0; k < free.size() && credit > 0; k++) {
            int v = free.get(k);
            boolean upper = index[v] == patches.form().degree(v);
            if (!upper && index[v] > 0) {
                continue;
            }
            round.budget().check();
            boolean proved = ((TermPatch) patches.objective()).isAtLeastOffFace(v, upper, cutoff);
            credit += proved ? 1 : -1;
            if (proved) {
                cell.giveUpValuesFrom(cutoff);
                patches.shrinkToFace(cell, v, upper);
            }
        }
    }
}
