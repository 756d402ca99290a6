package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.patch.internal.Workspace;

/** The objective is at least its least Bernstein coefficient. */
final class BernsteinBound implements Rule {
    @Override
    public void apply(Cell cell, Round round, Workspace workspace) {
        cell.raiseLower(CellPatches.of(cell).least(cell, round, workspace).lower());
    }
}
