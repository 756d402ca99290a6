package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.patch.internal.Workspace;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** A point of a cell that lies index / steps of the way across each side, as the point of a Bernstein coefficient does. */
public record ControlPoint(Cell cell, int[] index, IntUnaryOperator steps) {
    /** The best guess at a cell's minimiser: the point of the objective's least coefficient, or without patches the centre. */
    public static ControlPoint of(Cell cell, Workspace workspace) {
        if (cell.get(CellPatches.class).isEmpty()) {
            int[] ones = new int[cell.size()];
            Arrays.fill(ones, 1);
            return new ControlPoint(cell, ones, _ -> 2);
        }
        CellPatches patches = CellPatches.of(cell);
        int[] index = patches.objective().locateLeast(workspace);
        return new ControlPoint(cell, index, v -> Math.max(1, patches.form().degree(v)));
    }

    public BigFraction[] exact() {
        BigFraction[] point = new BigFraction[index.length];
        Arrays.setAll(point, v -> cell.side(v).at(index[v], steps.applyAsInt(v)));
        return point;
    }

    /** Where a descent should start. Under open conditions the centre is likelier to be near a feasible point. */
    public double[] start() {
        if (!cell.isInsideConstraints()) {
            return cell.near(0.5);
        }
        double[] point = new double[index.length];
        Arrays.setAll(point, v -> cell.side(v).near((double) index[v] / steps.applyAsInt(v)));
        return point;
    }
}
