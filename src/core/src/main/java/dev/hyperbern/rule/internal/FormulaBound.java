package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.model.internal.Model;

/** Interval arithmetic on the formulas as they were written, which knows that a square is not negative. */
record FormulaBound(Model model) implements Rule {
    @Override
    public void apply(Cell cell, Round round) {
        if (model.objective().hasFormula()) {
            cell.raiseLower(
                    model.objective().evaluator().enclose(cell::enclosure).lower());
        }
        // The patches serve the constraints better, except near a point that nearly solves one.
        if (round.excluding()
                && model.stated().stream()
                        .anyMatch(condition -> condition.function().hasFormula()
                                && condition.failsOn(
                                        condition.function().evaluator().enclose(cell::enclosure)))) {
            cell.drop();
        }
    }
}
