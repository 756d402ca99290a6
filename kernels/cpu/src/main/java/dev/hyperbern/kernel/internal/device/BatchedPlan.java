package dev.hyperbern.kernel.internal.device;

import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * The Matrix method on a device. A hypermatrix that fits stays there for all its passes. A larger one goes in
 * batches: tiles of columns for the leading axes, then whole trailing blocks, from which a bound takes back only
 * the extremes.
 */
final class BatchedPlan implements Plan {
    /** A tile of leading axes keeps at least this many columns. */
    private static final int NARROWEST = 64;

    private final DeviceBackend backend;
    private final List<Matrix> maps;
    private final int capacity;
    private final int split;

    BatchedPlan(DeviceBackend backend, List<Matrix> axisMaps) {
        this.backend = backend;
        maps = Shapes.significant(axisMaps);
        capacity = backend.capacity();
        int first = maps.size();
        while (first > 0 && Shapes.largestSize(maps.subList(first - 1, maps.size())) <= capacity) {
            first--;
        }
        split = first;
    }

    @Override
    public void apply(double[] in, double[] out, Workers workers) {
        sweep(in, false, workers, (program, source, inAt, outAt) -> backend.run(program, source, inAt, out, outAt));
    }

    @Override
    public Extremes extremes(double[] in, Workers workers) {
        Extremes[] found = {Extremes.NONE};
        sweep(in, true, workers, (program, source, inAt, outAt) -> {
            double[] partial = new double[program.outputSize()];
            backend.run(program, source, inAt, partial, 0);
            found[0] = found[0].merge(MatrixPrograms.extremes(partial).shifted(outAt));
        });
        return found[0];
    }

    private interface Batch {
        void run(Program program, double[] source, int inAt, int outAt);
    }

    private void sweep(double[] in, boolean reduce, Workers workers, Batch batch) {
        double[] source = in;
        for (int from = 0, to; from < split; from = to) {
            to = from + 1;
            if (!maps.get(from).isIdentity()) {
                while (to < split && Shapes.largestSize(maps.subList(from, to + 1)) * NARROWEST <= capacity) {
                    to++;
                }
                source = leading(from, to, source, source != in, workers.share((double) (to - from) / maps.size()));
            }
        }
        List<Matrix> trailing = maps.subList(split, maps.size());
        int blocks = Shapes.outputSize(maps.subList(0, split));
        int step = (int) Math.min(blocks, capacity / Shapes.largestSize(trailing));
        List<Matrix> own = new ArrayList<>(trailing);
        own.addFirst(Matrix.identity(step));
        Program program = MatrixPrograms.of(own, reduce, backend.info());
        for (int block = 0; block < blocks; block += step) {
            // The last batch steps back to be whole, so that one program and one set of buffers serve all.
            int first = Math.min(block, blocks - step);
            batch.run(program, source, first * Shapes.inputSize(trailing), first * Shapes.outputSize(trailing));
            workers.advance((1 - (double) split / Math.max(1, maps.size())) / Math.ceilDiv(blocks, step));
        }
    }

    /** Transforms a group of leading axes, in place if the source is ours and keeps its shape. */
    private double[] leading(int from, int to, double[] source, boolean ours, Workers workers) {
        List<Matrix> group = new ArrayList<>(maps.subList(from, to));
        int outer = Shapes.outputSize(maps.subList(0, from));
        int inner = Shapes.inputSize(maps.subList(to, maps.size()));
        Fibres before = new Fibres(outer, Shapes.inputSize(group), inner);
        Fibres after = new Fibres(outer, Shapes.outputSize(group), inner);
        int width = Math.clamp((long) (capacity / Shapes.largestSize(group)), 1, before.count());
        group.add(Matrix.identity(width));
        double[] target = ours && before.equals(after) ? source : new double[after.size()];
        backend.runOnTiles(
                MatrixPrograms.of(group, false, backend.info()), width, before, source, after, target, workers);
        return target;
    }

    @Override
    public String toString() {
        String leading = split == 0 ? "" : maps.subList(0, split) + " in batches of columns, then ";
        return leading + maps.subList(split, maps.size()) + " on " + backend.device();
    }
}
