package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Attachment;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.number.Interval;
import dev.hyperbern.relaxation.internal.Cut;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where a rule would have a cell cut, if anywhere. */
public record SuggestedCut(Optional<Cut> cut) implements Attachment {
    @Override
    public boolean isInherited() {
        return false;
    }

    static Optional<Cut> of(Cell cell) {
        return cell.get(SuggestedCut.class).flatMap(SuggestedCut::cut);
    }

    /** The two parts on either side of the cut; none if there is no cut. */
    public static List<Cell> parts(Cell cell) {
        Optional<Cut> cut = of(cell);
        if (cut.isEmpty()) {
            return List.of();
        }
        Columns columns = cell.get(Columns.class).orElseThrow();
        int column = cut.get().column();
        double at = cut.get().at();
        Interval whole = columns.bounds()[column];
        if (!(whole.lower() < at && at < whole.upper())) {
            return List.of();
        }
        List<Cell> parts = new ArrayList<>(2);
        for (Interval half : List.of(new Interval(whole.lower(), at), new Interval(at, whole.upper()))) {
            Cell part = cell.part();
            Interval[] bounds = columns.bounds().clone();
            bounds[column] = half;
            part.attach(new Columns(bounds, columns.relaxedPoint()));
            if (column < part.size()) {
                part.narrow(column, half);
            }
            parts.add(part);
        }
        return parts;
    }
}
