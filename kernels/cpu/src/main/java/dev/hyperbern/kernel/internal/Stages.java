package dev.hyperbern.kernel.internal;

import java.util.List;
import java.util.function.BiFunction;

/** Runs sweeps one after another, in place where they can and through borrowed buffers where they cannot. */
public final class Stages {
    private final List<? extends Stage> stages;
    private final double flops;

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
        if (stages.stream().skip(1).allMatch(Stage::worksInPlace)) {
            double[] source = in;
            for (Stage stage : stages) {
                stage.apply(source, out, shareOf(stage, workers));
                source = out;
            }
        } else {
            double[] source = allButLast(in, workers);
            stages.getLast().apply(source, out, shareOf(stages.getLast(), workers));
            release(source);
        }
    }

    /** Runs all stages but the last, and gives that one's input and workers to a search for the extremes. */
    public Extremes extremes(double[] in, Workers workers, BiFunction<double[], Workers, Extremes> search) {
        double[] source = allButLast(in, workers);
        Extremes extremes = search.apply(source, shareOf(stages.getLast(), workers));
        release(source);
        return extremes;
    }

    /** If there are any such stages, the result is a borrowed buffer. */
    private double[] allButLast(double[] in, Workers workers) {
        double[] source = in;
        for (int i = 0; i < stages.size() - 1; i++) {
            Stage stage = stages.get(i);
            boolean inPlace = i > 0 && stage.worksInPlace();
            double[] target = inPlace ? source : Buffers.borrow(stage.outputSize());
            stage.apply(source, target, shareOf(stage, workers));
            if (i > 0 && !inPlace) {
                Buffers.release(source);
            }
            source = target;
        }
        return source;
    }

    private void release(double[] inputOfLast) {
        if (stages.size() > 1) {
            Buffers.release(inputOfLast);
        }
    }

    private Workers shareOf(Stage stage, Workers workers) {
        return workers.share(stage.flops() / flops);
    }
}
