package dev.hyperbern.kernel.internal.device;

import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Workers;
import java.util.List;
import java.util.function.Consumer;

/** A device that {@code auto} chose. If it fails, the CPU repeats that step and does all the later ones. */
final class Fallback implements Backend {
    private final Backend device;
    private final Backend cpu;
    private final Runnable onFailure;
    private volatile boolean failed;

    Fallback(Backend device, Backend cpu, Runnable onFailure) {
        this.device = device;
        this.cpu = cpu;
        this.onFailure = onFailure;
    }

    /** No step changes its input, so any can be repeated. */
    private void attempt(Consumer<Backend> step) {
        if (!failed) {
            try {
                step.accept(device);
                return;
            } catch (BackendException e) {
                failed = true;
                onFailure.run();
                System.getLogger("dev.hyperbern")
                        .log(System.Logger.Level.WARNING, "Hyperbern carries on with the CPU: " + e.getMessage());
            }
        }
        step.accept(cpu);
    }

    @Override
    public String name() {
        return (failed ? cpu : device).name();
    }

    @Override
    public String device() {
        return (failed ? cpu : device).device();
    }

    @Override
    public int slabSize() {
        return device.slabSize();
    }

    @Override
    public int workArrays() {
        return Math.max(device.workArrays(), cpu.workArrays());
    }

    @Override
    public Plan plan(List<Matrix> maps) {
        return new Plan() {
            @Override
            public void apply(double[] in, double[] out, Workers workers) {
                attempt(backend -> backend.plan(maps).apply(in, out, workers));
            }

            @Override
            public Extremes extremes(double[] in, Workers workers) {
                Extremes[] result = {Extremes.NONE};
                attempt(backend -> result[0] = backend.plan(maps).extremes(in, workers));
                return result[0];
            }

            @Override
            public String toString() {
                return device.plan(maps).toString();
            }
        };
    }

    @Override
    public void convolve(Convolution convolution, double[] taps, double[] in, double[] out, Workers workers) {
        attempt(backend -> backend.convolve(convolution, taps, in, out, workers));
    }

    @Override
    public void convolve(Convolution convolution, int[] taps, int prime, int[] in, int[] out, Workers workers) {
        attempt(backend -> backend.convolve(convolution, taps, prime, in, out, workers));
    }
}
