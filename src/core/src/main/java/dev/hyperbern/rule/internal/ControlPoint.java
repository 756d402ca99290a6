package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.patch.internal.Workspace;
import dev.hyperbern.pruned.internal.TermForm;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A point of a cell that lies index / steps of the way across each side, as the point of a Bernstein coefficient does. */
public record ControlPoint(Cell cell, int[] index, IntUnaryOperator steps) {
    /** The best guess at a cell's minimiser: the point of the objective's least coefficient, or without patches the centre. */
    public static ControlPoint of(Cell cell, Workspace workspace) {
        if (cell.get(CellPatches.class).isEmpty()) {
            return new ControlPoint(
                    cell, IntStream.generate(() -> 1).limit(cell.size()).toArray(), _ -> 2);
        }
        CellPatches patches = CellPatches.of(cell);
        return new ControlPoint(
                cell,
                patches.objective().locateLeast(workspace),
                v -> Math.max(1, patches.form().degree(v)));
    }

    /** Whether a cell costs so much that a descent from each is cheap beside it. */
    public static boolean isWide(Cell cell, Model model) {
        return model.conditions().isEmpty()
                && cell.get(CellPatches.class)
                        .filter(patches -> patches.form() instanceof TermForm)
                        .isPresent();
    }

    public BigFraction[] exact() {
        BigFraction[] point = new BigFraction[index.length];
        Arrays.setAll(point, v -> cell.side(v).at(index[v], steps.applyAsInt(v)));
        return point;
    }

    /** Where a descent should start. Under open conditions the centre is likelier to be near a feasible point. */
    public double[] start() {
        double[] point = new double[index.length];
        Arrays.setAll(
                point,
                v -> cell.side(v).near(cell.isInsideConstraints() ? (double) index[v] / steps.applyAsInt(v) : 0.5));
        return point;
    }
}
