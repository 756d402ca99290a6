package dev.hyperbern.batch.internal;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.range.internal.ArrayIntervals;
import java.util.List;

/** A box, with one matrix for each axis. */
record BoxDomain(List<Axis> axes, Box box) implements PatchDomain {
    @Override
    public List<Matrix> maps(Workers workers) {
        return Axis.rounded(axes, workers);
    }

    @Override
    public List<Matrix> cornerMaps(List<Matrix> maps) {
        return maps.stream()
                .map(map -> map.rows() > 2 ? map.selectRows(new int[] {0, map.rows() - 1}) : map)
                .toList();
    }

    @Override
    public List<Matrix> hulls() {
        return ArrayIntervals.hulls(axes);
    }

    @Override
    public int[] patchShape() {
        return axes.stream().mapToInt(Axis::rows).toArray();
    }

    @Override
    public Polynomial polynomial(StoredBatch batch, int index) {
        return batch.get(index);
    }
}
