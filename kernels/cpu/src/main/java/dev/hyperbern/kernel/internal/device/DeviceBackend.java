package dev.hyperbern.kernel.internal.device;

import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.BatchPlan;
import dev.hyperbern.kernel.internal.BoxSet;
import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.SlabTerms;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.convolution.ThreePrimes;
import dev.hyperbern.kernel.internal.convolution.Twiddles;
import java.util.List;
import java.util.Optional;

/** A back end on any {@link Device}: it cuts work into batches that fit, and keeps the account of what was done. */
public final class DeviceBackend implements Backend {
    /** A heuristic: beyond this many products for each entry, a transform is faster than the direct sums. */
    private static final int DIRECT_PRODUCTS = 128;

    /** A heuristic: this many entries keep a GPU busy, so independent work is cut here and its transfers overlap. */
    private static final int PIPELINED_BATCH = 1 << 22;

    private static final int LARGEST_SLAB = 1 << 24;

    private final String name;
    private final Device device;
    private final DeviceLimits limits;
    private final DeviceCounts counts = new DeviceCounts();
    private boolean clocked;

    public DeviceBackend(String name, Device device, DeviceLimits limits) {
        this.name = name;
        this.device = device;
        this.limits = limits;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String device() {
        return info().describe();
    }

    DeviceInfo info() {
        return device.info();
    }

    DeviceLimits limits() {
        return limits;
    }

    /** The entries of a batch of work that could be cut anywhere. */
    int pipelinedBatch() {
        return Math.min(limits.capacity(), PIPELINED_BATCH);
    }

    @Override
    public int slabSize() {
        return Math.min(limits.capacity(), LARGEST_SLAB);
    }

    @Override
    public int workArrays() {
        return 2;
    }

    /** What has been done so far, over all calls. The kernels are timed from the first reading on. */
    public synchronized DeviceCounts counts() {
        clocked = true;
        DeviceCounts copy = new DeviceCounts();
        copy.addAll(counts);
        return copy;
    }

    /** Runs a job, which can be cancelled between its batches. */
    synchronized void run(Program program, Batches batches, Workers workers) {
        Batches.Step sender = (batch, upload) -> {
            if (batch > 0) {
                workers.advance(1.0 / batches.count());
            }
            batches.send(batch, upload);
        };
        counts.addAll(device.run(program, Batches.of(batches.count(), sender, batches::receive), clocked));
        counts.addWork(program, batches.count());
        workers.advance(1.0 / batches.count());
    }

    /** Runs a program on each tile of {@code width} fibres. */
    void runOnTiles(Program program, int width, Fibres before, Object in, Fibres after, Object out, Workers workers) {
        if (before.outer() == 1 && before.inner() == width) {
            run(program, Batches.single(in, out), workers);
            return;
        }
        Object tile = program.input().entry().newArray(program.input().size());
        Object result = program.output().entry().newArray(program.output().size());
        Batches.Step sender = (batch, upload) -> {
            int first = (int) batch * width;
            before.gather(in, first, Math.min(width, before.count() - first), tile, width);
            upload.copy(tile, 0);
        };
        Batches.Step receiver = (batch, download) -> {
            int first = (int) batch * width;
            download.copy(result, 0);
            after.scatter(result, width, out, first, Math.min(width, before.count() - first));
        };
        run(program, Batches.of(Math.ceilDiv(before.count(), width), sender, receiver), workers);
    }

    @Override
    public Plan plan(List<Matrix> maps) {
        return new BatchedPlan(this, maps);
    }

    @Override
    public BatchPlan batch(List<Matrix> maps) {
        return new DeviceBatch(this, maps);
    }

    @Override
    public Optional<Extremes> stream(SlabTerms terms, Workers workers) {
        return Optional.of(SlabPrograms.extremes(terms, this, workers));
    }

    @Override
    public Optional<BoxSet.Ranges> boundBoxes(BoxSet boxes, Workers workers) {
        return Optional.of(BoxPrograms.ranges(boxes, this, workers));
    }

    @Override
    public void convolve(Convolution convolution, double[] taps, double[] in, double[] out, Workers workers) {
        ConvolutionPrograms programs = programs(convolution);
        Program program =
                convolution.isDirect(taps.length, DIRECT_PRODUCTS) ? programs.direct(taps) : programs.transform(taps);
        runOnTiles(program, programs.width(), convolution.fibres(), in, convolution.fibres(), out, workers);
    }

    @Override
    public void convolve(Convolution convolution, int[] taps, int prime, int[] in, int[] out, Workers workers) {
        boolean direct = convolution.isDirect(taps.length, DIRECT_PRODUCTS);
        if (!direct && !Twiddles.exist(prime, convolution.transformLength(taps.length))) {
            ThreePrimes.convolve(this, convolution, taps, prime, in, out, workers);
            return;
        }
        ConvolutionPrograms programs = programs(convolution);
        Program program = direct ? programs.direct(taps, prime) : programs.transform(taps, prime);
        runOnTiles(program, programs.width(), convolution.fibres(), in, convolution.fibres(), out, workers);
    }

    /** A transform's tile has under four times as many rows as a fibre. */
    private ConvolutionPrograms programs(Convolution convolution) {
        Fibres fibres = convolution.fibres();
        int width = Math.clamp(pipelinedBatch() / (4L * fibres.length()), 1, Math.min(1 << 29, fibres.count()) * 2 - 1);
        return new ConvolutionPrograms(convolution, Integer.highestOneBit(width), limits);
    }
}
