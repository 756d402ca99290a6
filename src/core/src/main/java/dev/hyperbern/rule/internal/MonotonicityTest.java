package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.patch.internal.Variation;
import java.util.BitSet;
import java.util.Optional;

/**
 * Where the objective strictly rises or falls along an axis, and no constraint stands in the way, a minimiser lies on the
 * downhill face. That face must also be the edge of the whole box, or one could go on downhill.
 */
record MonotonicityTest(Model model) implements Rule {
    @Override
    public void apply(Cell cell, Round round) {
        if (CellPatches.areStale(cell)) {
            return;
        }
        Optional<CellPatches> patches = cell.get(CellPatches.class);
        BitSet constrained = new BitSet();
        for (int c : cell.openConditions()) {
            constrained.or(model.conditions().get(c).function().variables());
        }
        for (int v = constrained.nextClearBit(0); v < cell.size(); v = constrained.nextClearBit(v + 1)) {
            Variation.Trend trend = !cell.varies(v)
                    ? Variation.Trend.UNKNOWN
                    : patches.isPresent()
                            ? patches.get().variation(v, round).trend()
                            : Slopes.of(cell, model).trend(v);
            if (trend == Variation.Trend.UNKNOWN) {
                continue;
            }
            boolean upper = trend == Variation.Trend.FALLING;
            if (!(upper ? cell.side(v).atUpperEdge() : cell.side(v).atLowerEdge())) {
                cell.drop();
                return;
            }
            if (patches.isPresent()) {
                patches.get().shrinkToFace(cell, v, upper);
            } else {
                cell.narrow(v, cell.side(v).end(upper));
            }
        }
    }
}
