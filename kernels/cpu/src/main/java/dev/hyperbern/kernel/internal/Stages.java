package dev.hyperbern.kernel.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chains sweeps, in place where they can and through borrowed buffers where they cannot. */
public final class Stages {
    private final List<? extends Stage> stages;
    private final double flops;

    /** Prepares a last stage that writes nothing, and adds its results to findings that its threads share. */
    public interface Search {
        Runnable prepare(Operands operands, ExtremesSoFar shared, Workers workers);
    }

    public Stages(List<? extends Stage> stages) {
        this.stages = stages;
        double sum = 0;
        for (Stage stage : stages) {
            sum += stage.flops();
        }
        flops = sum;
    }

    /** As {@link Plan#apply}. */
    public void apply(double[] in, double[] out, Workers workers) {
        boolean inPlace = stages.stream().skip(1).allMatch(Stage::worksInPlace);
        List<double[]> borrowed = new ArrayList<>();
        List<double[]> targets = targets(inPlace ? 0 : stages.size() - 1, borrowed);
        double[] source = in;
        for (int i = 0; i < stages.size(); i++) {
            double[] target = i < targets.size() ? targets.get(i) : out;
            stages.get(i)
                    .prepare(new Operands(source, target), shareOf(i, workers))
                    .run();
            source = target;
        }
        borrowed.forEach(Buffers::release);
    }

    /** Without a search, the last stage writes its result, which is then scanned. */
    public Survey survey(@Nullable Search search, Lanes lanes, Workers workers) {
        ExtremesSoFar findings = new ExtremesSoFar();
        List<double[]> borrowed = new ArrayList<>();
        List<Runnable> sweeps = new ArrayList<>();
        List<Operands> operands = new ArrayList<>();
        int writing = stages.size() - (search == null ? 0 : 1);
        List<double[]> targets = targets(writing, borrowed);
        double[] source = {};
        for (int i = 0; i < writing; i++) {
            operands.add(new Operands(source, targets.get(i)));
            sweeps.add(stages.get(i).prepare(operands.getLast(), shareOf(i, workers)));
            source = operands.getLast().out();
        }
        Operands last = Operands.withoutOutput(source);
        operands.add(last);
        int size = stages.getLast().outputSize();
        sweeps.add(
                search == null
                        ? () -> scan(last.in(), size, findings)
                        : search.prepare(last, findings, shareOf(writing, workers)));
        boolean fused = writing > 0 && stages.getFirst().readsInTiles();
        return new Survey(operands.getFirst(), fused, sweeps, findings, lanes, borrowed);
    }

    private static void scan(double[] values, int size, ExtremesSoFar findings) {
        for (int i = 0; i < size; i++) {
            findings.add(values[i], i);
        }
    }

    /** Where each of the first stages writes. Two buffers take turns, if some stage cannot work in place. */
    private List<double[]> targets(int count, List<double[]> borrowed) {
        int[] turns = new int[count];
        int[] sizes = new int[2];
        for (int i = 0; i < count; i++) {
            turns[i] = i == 0 ? 0 : stages.get(i).worksInPlace() ? turns[i - 1] : 1 - turns[i - 1];
            sizes[turns[i]] = Math.max(sizes[turns[i]], stages.get(i).outputSize());
        }
        borrowed.add(Buffers.borrow(sizes[0]));
        borrowed.add(Buffers.borrow(sizes[1]));
        List<double[]> targets = new ArrayList<>();
        for (int turn : turns) {
            targets.add(borrowed.get(turn));
        }
        return targets;
    }

    private Workers shareOf(int index, Workers workers) {
        return workers.share(
                flops == 0 ? 1.0 / stages.size() : stages.get(index).flops() / flops);
    }
}
