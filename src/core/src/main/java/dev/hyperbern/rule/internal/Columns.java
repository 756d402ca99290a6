package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Attachment;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.relaxation.internal.Lifting;
import java.util.Optional;

/**
 * Bounds on the columns of the model's lifting, which may be tighter than the cell's sides. They are never changed in place.
 *
 * @param relaxedPoint the minimiser of the linear relaxation here, or else on the nearest larger box that has one
 */
public record Columns(Interval[] bounds, Optional<double[]> relaxedPoint) implements Attachment {
    /** Heuristic: a side is not narrowed to more than this share of itself, since its patches must be made again. */
    private static final double WORTH_NARROWING = 0.75;

    /** The bounds, in an array of the caller's own; empty if they miss the box. */
    public static Optional<Interval[]> of(Cell cell, Lifting lifting) {
        Interval[] bounds =
                cell.get(Columns.class).map(known -> known.bounds.clone()).orElseGet(lifting::unbounded);
        for (int v = 0; v < cell.size(); v++) {
            if (!Boxes.narrow(bounds, v, cell.enclosure(v))) {
                return Optional.empty();
            }
        }
        return Optional.of(bounds);
    }

    public static Optional<double[]> relaxedPoint(Cell cell) {
        return cell.get(Columns.class).flatMap(Columns::relaxedPoint);
    }

    /** Attaches these bounds, and narrows the sides that they cut well. */
    public void applyTo(Cell cell) {
        cell.attach(this);
        for (int v = 0; v < cell.size(); v++) {
            if (bounds[v].width() < WORTH_NARROWING * cell.enclosure(v).width()) {
                cell.narrow(v, bounds[v]);
            }
        }
    }
}
