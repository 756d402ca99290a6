package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;

/** The objective is at least its least Bernstein coefficient. */
final class BernsteinBound implements Rule {
    @Override
    public void apply(Cell cell, Round round) {
        cell.raiseLower(CellPatches.of(cell).least(cell, round).lower());
    }
}
