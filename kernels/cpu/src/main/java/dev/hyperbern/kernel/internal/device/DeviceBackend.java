package dev.hyperbern.kernel.internal.device;

import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.convolution.Roots;
import dev.hyperbern.kernel.internal.convolution.ThreePrimes;
import java.util.List;

/** A back end on any {@link Device}: it cuts work into batches that fit, and keeps the account of time. */
public final class DeviceBackend implements Backend {
    private static final int LARGEST_BATCH = 1 << 26;

    /** A transform takes some tens of launches over global memory, so direct sums hold out longer than on a CPU. */
    private static final int DIRECT_PRODUCTS = 128;

    private final String name;
    private final Device device;
    private final int capacity;
    private DeviceTimes times = DeviceTimes.NONE;

    /** Batches have at most the given number of entries, unless a single fibre is longer. */
    public DeviceBackend(String name, Device device, int capacity) {
        this.name = name;
        this.device = device;
        this.capacity = capacity;
    }

    /** Two buffers take a quarter of the device at most, and the staging arrays a small part of the heap. */
    static int capacityOf(DeviceInfo device) {
        long bytes = Math.min(
                Math.min(device.largestBuffer() / 2, device.memory() / 8),
                Runtime.getRuntime().maxMemory() / 16);
        int asked = Integer.getInteger("hyperbern.deviceBatch", LARGEST_BATCH);
        return Integer.highestOneBit(Math.clamp(Math.min(bytes / Double.BYTES, asked), 1, LARGEST_BATCH));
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

    int capacity() {
        return capacity;
    }

    @Override
    public int slabSize() {
        return Math.min(capacity, 1 << 24);
    }

    @Override
    public int workArrays() {
        return 2;
    }

    /** The time spent so far, over all calls. */
    public synchronized DeviceTimes times() {
        return times;
    }

    synchronized void run(Program program, Object in, int inAt, Object out, int outAt) {
        times = times.plus(device.run(program, in, inAt, out, outAt));
    }

    /** Runs a program on each tile of {@code width} fibres. The rest of its input stays zero. */
    void runOnTiles(Program program, int width, Fibres before, Object in, Fibres after, Object out, Workers workers) {
        Object tile =
                program.constants() instanceof int[] ? new int[program.inputSize()] : new double[program.inputSize()];
        Object result =
                program.constants() instanceof int[] ? new int[program.outputSize()] : new double[program.outputSize()];
        for (int first = 0, count; first < before.count(); first += count) {
            count = Math.min(width, before.count() - first);
            before.gather(in, first, count, tile, width);
            run(program, tile, 0, result, 0);
            after.scatter(result, width, out, first, count);
            workers.advance((double) count / before.count());
        }
    }

    @Override
    public Plan plan(List<Matrix> maps) {
        return new BatchedPlan(this, maps);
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
        if (!direct && !Roots.exist(prime, convolution.transformLength(taps.length))) {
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
        int width = Math.clamp(capacity / (4L * fibres.length()), 1, Math.min(1 << 29, fibres.count()) * 2 - 1);
        return new ConvolutionPrograms(convolution, Integer.highestOneBit(width), info());
    }
}
