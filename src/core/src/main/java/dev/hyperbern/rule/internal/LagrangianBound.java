package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.patch.internal.Patch;
import java.util.ArrayList;
import java.util.List;

/**
 * The objective plus multiples of the constraints is at most the objective wherever they hold. Near a constrained
 * optimum its bound converges quadratically, where the objective's own converges only linearly.
 */
final class LagrangianBound implements Rule {
    @Override
    public void apply(Cell cell, Round round) {
        if (cell.isInsideConstraints()) {
            return;
        }
        CellPatches patches = CellPatches.of(cell);
        double[] weights = new double[1 + patches.undecided().size()];
        List<Patch> summands = new ArrayList<>(weights.length);
        weights[0] = 1;
        summands.add(patches.objective());
        for (CellPatches.Undecided condition : patches.undecided()) {
            double multiplier = round.multipliers()[condition.number()];
            if (multiplier != 0) {
                weights[summands.size()] = multiplier;
                summands.add(condition.patch());
            }
        }
        if (summands.size() > 1) {
            Patch lagrangian = patches.form().combine(weights, summands, round.workspace());
            cell.raiseLower(lagrangian.least(round.cutoff(), round.workspace()).lower());
        }
    }
}
