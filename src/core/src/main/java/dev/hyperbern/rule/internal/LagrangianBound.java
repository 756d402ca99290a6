package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.patch.internal.Patch;
import dev.hyperbern.patch.internal.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * The objective plus multiples of the constraints is at most the objective wherever they hold. Near a constrained
 * optimum its bound converges quadratically, where the objective's own converges only linearly.
 */
final class LagrangianBound implements Rule {
    @Override
    public void apply(Cell cell, Round round, Workspace workspace) {
        if (cell.isInsideConstraints()) {
            return;
        }
        double[] weights = new double[1 + CellPatches.of(cell).undecided().size()];
        List<Patch> patches = new ArrayList<>(weights.length);
        weights[0] = 1;
        patches.add(CellPatches.of(cell).objective());
        for (CellPatches.Undecided condition : CellPatches.of(cell).undecided()) {
            double multiplier = round.multipliers()[condition.number()];
            if (multiplier != 0) {
                weights[patches.size()] = multiplier;
                patches.add(condition.patch());
            }
        }
        if (patches.size() > 1) {
            Patch lagrangian = CellPatches.of(cell).form().combine(weights, patches, workspace);
            cell.raiseLower(lagrangian.least(round.cutoff(), workspace).lower());
        }
    }
}
