package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Splitter;
import dev.hyperbern.model.internal.Model;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Halves the side along which the functions may change most, unless the linear bound has chosen a cut. */
record SlopeSplitter(Model model) implements Splitter {
    /** Heuristic: a side's claim is halved after this many splits, so that an infinite slope starves no other. */
    private static final double PATIENCE = 16;

    @Override
    public List<Cell> split(Cell cell, Round round) {
        if (round.target().isSmall(cell)) {
            return List.of();
        }
        List<Cell> suggested = SuggestedCut.parts(cell);
        if (!suggested.isEmpty()) {
            return suggested;
        }
        double[] influence = Slopes.of(cell, model).influence();
        if (Arrays.stream(influence).allMatch(share -> share == 0)) {
            return List.of();
        }
        return IntStream.range(0, cell.size())
                .filter(v -> cell.varies(v)
                        && !cell.side(v).isNarrow(0)
                        && !round.target().isNarrow(cell, v))
                .boxed()
                .max(Comparator.comparingDouble(
                        v -> influence[v] * Math.pow(0.5, cell.side(v).level() / PATIENCE)))
                .map(v -> cell.parts(v, cell.side(v).halves()))
                .orElse(List.of());
    }
}
