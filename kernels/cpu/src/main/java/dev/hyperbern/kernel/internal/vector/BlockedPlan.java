package dev.hyperbern.kernel.internal.vector;

import dev.hyperbern.kernel.internal.Buffers;
import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The Matrix method in a few sweeps over memory, each of which does all the axes that fit the cache. */
final class BlockedPlan implements Plan {
    /** The most doubles in a trailing block. */
    private static final int BLOCK = 1 << 18;

    /** Blocks shrink, to a quarter of that at most, until there are this many to share among the threads. */
    private static final int ENOUGH_BLOCKS = 8;

    /** The most rows in a tile of leading axes. */
    private static final int TILE_ROWS = 512;

    /** Below this many operations, joining axes costs more than it saves. */
    private static final double WORTH_JOINING = 1e5;

    private final List<Stage> stages = new ArrayList<>();
    private final double flops;

    private final int largestSize;

    BlockedPlan(List<Matrix> axisMaps, boolean skipping) {
        List<Matrix> separate = Shapes.significant(axisMaps);
        List<Matrix> maps = Shapes.flops(separate) < WORTH_JOINING ? separate : PackedMatrix.joinShortAxes(separate);
        int blockStart = blockStart(maps);
        for (int from = 0, to; from < blockStart; from = to) {
            to = from + 1;
            if (!maps.get(from).isIdentity()) {
                while (to < blockStart && Shapes.largestSize(maps.subList(from, to + 1)) <= TILE_ROWS) {
                    to++;
                }
                while (maps.get(to - 1).isIdentity()) {
                    to--;
                }
                stages.add(new ColumnStage(
                        Shapes.outputSize(maps.subList(0, from)),
                        maps.subList(from, to),
                        Shapes.inputSize(maps.subList(to, maps.size()))));
            }
        }
        if (blockStart < maps.size() || stages.isEmpty()) {
            int blocks = Shapes.outputSize(maps.subList(0, blockStart));
            stages.add(new BlockStage(blocks, maps.subList(blockStart, maps.size()), skipping));
        }
        flops = Shapes.flops(maps);
        largestSize = (int) Shapes.largestSize(maps);
    }

    /** The first axis of the trailing block; there is none if untouched axes supply the lanes. */
    private static int blockStart(List<Matrix> maps) {
        int end = maps.size();
        while (end > 0 && maps.get(end - 1).isIdentity()) {
            end--;
        }
        if (end == 0 || Shapes.inputSize(maps.subList(end, maps.size())) >= 2 * StripKernel.COLUMNS) {
            return maps.size();
        }
        double limit = Math.clamp(Shapes.largestSize(maps) / ENOUGH_BLOCKS, BLOCK / 4.0, BLOCK);
        int start = end - 1;
        while (start > 0 && Shapes.largestSize(maps.subList(start - 1, maps.size())) <= limit) {
            start--;
        }
        while (maps.get(start).isIdentity()) {
            start++;
        }
        return start;
    }

    @Override
    public void apply(double[] in, double[] out, Workers workers) {
        if (stages.stream().skip(1).allMatch(Stage::worksInPlace)) {
            double[] source = in;
            for (Stage stage : stages) {
                stage.apply(source, out, workersFor(stage, workers));
                source = out;
            }
        } else {
            double[] source = allButLast(in, workers);
            stages.getLast().apply(source, out, workersFor(stages.getLast(), workers));
            Buffers.release(source);
        }
    }

    @Override
    public Extremes extremes(double[] in, Workers workers) {
        if (!(stages.getLast() instanceof BlockStage last)) {
            double[] out = Buffers.borrow(largestSize);
            apply(in, out, workers);
            Extremes extremes = Extremes.of(out, stages.getLast().outputSize());
            Buffers.release(out);
            return extremes;
        }
        double[] source = allButLast(in, workers);
        Extremes extremes = last.extremes(source, workersFor(last, workers));
        if (stages.size() > 1) {
            Buffers.release(source);
        }
        return extremes;
    }

    /** Runs the stages before the last. If there are any, the result is a borrowed buffer. */
    private double[] allButLast(double[] in, Workers workers) {
        double[] source = in;
        for (int i = 0; i < stages.size() - 1; i++) {
            Stage stage = stages.get(i);
            boolean inPlace = i > 0 && stage.worksInPlace();
            double[] target = inPlace ? source : Buffers.borrow(stage.outputSize());
            stage.apply(source, target, workersFor(stage, workers));
            if (i > 0 && !inPlace) {
                Buffers.release(source);
            }
            source = target;
        }
        return source;
    }

    private Workers workersFor(Stage stage, Workers workers) {
        return workers.forFlops(flops).share(flops == 0 ? 1 : stage.flops() / flops);
    }

    @Override
    public String toString() {
        return stages.stream().map(Stage::toString).collect(Collectors.joining("; "));
    }
}
