package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.patch.internal.EliminationTree;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Supplier;

/**
 * Slabs of a dense polynomial that may be larger than the heap. Every slab depends on all the input, so each reads
 * it once more, and slabs are made as large as memory allows.
 */
final class DenseSlabs extends Slabs {
    /** The entries of the largest slab. */
    static final int MOST_ENTRIES = 1 << 28;

    private static final int TILE = 1 << 15;

    /** Reading an entry from the page cache, in operations. */
    private static final double READ_COST = 20;

    private final Coefficients.Dense input;
    private final List<Matrix> leading;
    private final List<Matrix> trailing;

    /** How many indices of the last leading axis a slab takes. */
    private final int thickness;

    DenseSlabs(Coefficients.Dense input, List<Matrix> maps, Backend backend) {
        this(input, maps, backend, Math.min(MOST_ENTRIES, Resources.memoryBudget() / 8 / (2 + backend.workArrays())));
    }

    DenseSlabs(Coefficients.Dense input, List<Matrix> maps, Backend backend, double entries) {
        super(maps, backend);
        this.input = input;
        // A unit axis in front means that there always is a leading axis.
        List<Matrix> padded = new ArrayList<>(maps);
        padded.addFirst(Matrix.identity(1));
        int split = Math.max(1, firstTrailingAxis(EliminationTree.sizesOf(padded), entries));
        leading = padded.subList(0, split);
        trailing = padded.subList(split, padded.size());
        long fitting = (long) (entries / Shapes.largestSize(trailing));
        thickness = Math.clamp(fitting, 1, leading.getLast().rows());
    }

    private double count() {
        return Indices.count(Indices.rowsOf(leading), 0, leading.size() - 1)
                * Math.ceilDiv(leading.getLast().rows(), thickness);
    }

    @Override
    double flops() {
        double reading =
                (READ_COST + 2 * thickness) * Indices.count(input.source().shape());
        return count() * (reading + thickness * Shapes.flops(trailing));
    }

    @Override
    double bytes() {
        return 8 * thickness * Shapes.largestSize(trailing) * (1 + backend.workArrays());
    }

    @Override
    String describe() {
        return Quantities.count(count()) + " slabs of "
                + Quantities.count((double) thickness * Shapes.outputSize(trailing))
                + " coefficients, each from one pass over the input; each slab: " + backend.plan(trailing);
    }

    @Override
    void forEach(Workers workers, Visitor visitor) {
        int[] shape = Indices.rowsOf(leading);
        long rows = Indices.exactCount(shape);
        int rowSize = Shapes.outputSize(trailing);
        double[] slab = new double[thickness * Shapes.inputSize(trailing)];
        for (long row = 0, taken; row < rows; row += taken) {
            int[] index = Indices.unflatten(shape, row);
            int last = shape.length - 1;
            taken = Math.min(thickness, shape[last] - index[last]);
            List<Matrix> selected = new ArrayList<>();
            for (int axis = 0; axis <= last; axis++) {
                selected.add(leading.get(axis).rowRange(index[axis], index[axis] + (axis == last ? (int) taken : 1)));
            }
            Workers half = workers.share(0.5 * taken / rows);
            contract(selected, slab, half);
            List<Matrix> rest = new ArrayList<>(trailing);
            rest.addFirst(Matrix.identity((int) taken));
            visitor.visit(row * rowSize, (int) taken * rowSize, backend.plan(rest), slab, half);
        }
    }

    /** Applies the selected rows of the leading maps, a tile of columns at a time. The first slab measures the input. */
    private void contract(List<Matrix> selected, double[] slab, Workers workers) {
        int columns = Shapes.inputSize(trailing);
        int inRows = Shapes.inputSize(selected);
        int outRows = Shapes.outputSize(selected);
        int width = Math.min(columns, Math.ceilDiv(Math.max(TILE, backend.slabSize() / 4), inRows));
        List<Matrix> ofTile = new ArrayList<>(selected);
        ofTile.add(Matrix.identity(width));
        Plan plan = backend.plan(ofTile);
        Supplier<double[][]> tiles = () -> new double[][] {new double[inRows * width], new double[outRows * width]};
        boolean measuring = !input.largest().isKnown();
        DoubleAccumulator measured = new DoubleAccumulator(Math::max, 0);
        workers.forEach(Math.ceilDiv(columns, width), tiles, (tile, unit) -> {
            int column = (int) unit * width;
            int count = Math.min(width, columns - column);
            for (int row = 0; row < inRows; row++) {
                input.source().read((long) row * columns + column, tile[0], row * width, count);
                if (measuring) {
                    measured.accumulate(ScalarLanes.INSTANCE.largest(tile[0], row * width, count));
                }
            }
            plan.apply(tile[0], tile[1], Workers.SERIAL);
            for (int row = 0; row < outRows; row++) {
                System.arraycopy(tile[1], row * width, slab, row * columns + column, count);
            }
        });
        if (measuring) {
            input.largest().supply(measured.get());
        }
    }
}
