package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.number.Interval;
import dev.hyperbern.relaxation.internal.Lifting;
import dev.hyperbern.relaxation.internal.Propagation;
import java.util.Optional;

/** Shrinks a box to the part of it that can satisfy the constraints and beat the cut-off, by propagation. */
public record Contraction(Lifting lifting) implements Rule {
    @Override
    public void apply(Cell cell, Round round) {
        Optional<Interval[]> bounds = Columns.of(cell, lifting);
        double cutoff = round.cutoffFor(cell);
        cell.giveUpValuesFrom(cutoff);
        if (bounds.isPresent() && Propagation.narrow(lifting, bounds.get(), cutoff)) {
            new Columns(bounds.get(), Columns.relaxedPoint(cell)).applyTo(cell);
        } else {
            cell.drop();
        }
    }
}
