package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.patch.internal.Extreme;
import dev.hyperbern.patch.internal.Patch;
import dev.hyperbern.patch.internal.PatchForm;
import java.util.ArrayList;
import java.util.List;

/** Drops a box on which a condition fails everywhere, and forgets a condition that holds strictly everywhere. */
record ConstraintTest(Model model) implements Rule {
    @Override
    public void apply(Cell cell, Round round) {
        if (cell.isInsideConstraints()) {
            return;
        }
        CellPatches patches = CellPatches.of(cell);
        PatchForm form = patches.form();
        List<CellPatches.Undecided> open = new ArrayList<>();
        for (CellPatches.Undecided undecided : patches.undecided()) {
            Condition condition = model.conditions().get(undecided.number());
            Patch patch = undecided.patch();
            Extreme least = patch.least(Double.MIN_VALUE, round.workspace());
            Extreme greatest = patch.greatest(-Double.MIN_VALUE, round.workspace());
            if (least.lower() > 0 || (condition.isEquality() && greatest.upper() < 0)) {
                cell.drop();
                return;
            }
            if (greatest.upper() < 0) {
                cell.close(undecided.number());
                continue;
            }
            // Only exact arithmetic can tell that a strict condition fails by nothing.
            boolean touches = condition.isStrict() && least.upper() >= 0;
            if (form.allowsExact() && (touches || ExactRefresh.isSwamped(least, greatest))) {
                PatchForm.Rounded fresh = form.expandExactly(condition.terms(), cell.box(), round.watch());
                if (condition.failsFrom(fresh.least())) {
                    cell.drop();
                    return;
                }
                open.add(new CellPatches.Undecided(undecided.number(), fresh.patch()));
            } else {
                open.add(undecided);
            }
        }
        patches.setUndecided(open);
    }
}
