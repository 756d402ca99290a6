package dev.hyperbern.kernel.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.kernel.DeviceSpeeds;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.BackendContract;
import dev.hyperbern.kernel.internal.BatchPlan.Summaries;
import dev.hyperbern.kernel.internal.BoxSet;
import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.SlabTerms;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.device.DeviceCounts.Count;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The contract on a device, with batches so small that there are many, and ragged. */
public abstract class DeviceContract extends BackendContract {
    private static final Map<Class<?>, Device> OPENED = new HashMap<>();
    private static final int PRIME = 998_244_353;

    private DeviceBackend backend;

    /** Reads each kernel before it runs, for what is right on this device but wrong on another. */
    private record Proofreader(Device device, Set<Kernel> read) implements Device {
        @Override
        public DeviceInfo info() {
            return device.info();
        }

        @Override
        public DeviceCounts run(Program program, Batches batches, boolean clocked) {
            program.launches().stream()
                    .map(Program.Launch::kernel)
                    .filter(read::add)
                    .forEach(kernel -> JavaFunctionsTest.assertShiftsNothing(kernel.name(), kernel.body()));
            return device.run(program, batches, clocked);
        }

        @Override
        public long bytesHeld() {
            return device.bytesHeld();
        }
    }

    protected abstract DeviceProvider provider();

    protected final Device device() {
        return OPENED.computeIfAbsent(getClass(), type -> provider().open(0));
    }

    /** The first reading starts the clocks. */
    private void use(DeviceLimits limits) {
        backend = new DeviceBackend(provider().name(), new Proofreader(device(), new HashSet<>()), limits);
        assertThat(backend.counts().get(Count.BATCHES)).isZero();
    }

    /** Each shape has kernels of its own to compile, so these are few, and cover every kind of pass. */
    @Override
    protected List<String> shapes() {
        return List.of("", "37", "5 5 5", "9 9 9 9", "3x5 7x2 1x4 9x3", "2 I2 3 I3", "11 I70", "40x33 I3");
    }

    private DeviceLimits limits(int capacity) {
        return DeviceLimits.of(device().info()).withCapacity(capacity);
    }

    @Override
    protected final Backend backend() {
        return backend;
    }

    /** Without a device the tests skip, unless the property hyperbern.requireDevices is set, as it is in CI. */
    @BeforeEach
    final void open() {
        try {
            use(limits(1500));
        } catch (BackendException e) {
            assumeTrue(Boolean.getBoolean("hyperbern.requireDevices"), e.getMessage());
            throw e;
        }
    }

    /** Only the device's profiler can report kernel time, so a silent fallback to Java would fail here. */
    @AfterEach
    final void ranOnTheDevice() {
        if (backend != null) {
            assertThat(backend.counts().get(Count.KERNEL_TIME)).isPositive();
        }
    }

    @Test
    void cutsLargeWorkIntoBatches() {
        check("9 9 9 9", THREE, new SplittableRandom(1));
        assertThat(backend.counts().get(Count.BATCHES)).isGreaterThan(16);
        System.out.println(backend.name() + " kernels ran on " + backend.device());
    }

    @Test
    void keepsWorkThatFitsOnTheDevice() {
        use(limits(1 << 20));
        check("40 9 9 9", THREE, new SplittableRandom(1));
        assertThat(backend.counts().get(Count.BATCHES)).isEqualTo(2);
    }

    @Test
    void aThousandCallsLeakNoMemory() {
        SplittableRandom random = new SplittableRandom(2);
        check("5 5 5", THREE, random);
        long held = device().bytesHeld();
        for (int call = 0; call < 1000; call += 2) {
            check("5 5 5", THREE, random);
        }
        assertThat(device().bytesHeld()).isPositive().isEqualTo(held);
    }

    @Test
    void overlapsTransfersAndCompilesAShapeOnce() {
        check("9 9 9 9", THREE, new SplittableRandom(1));
        DeviceCounts first = backend.counts();
        check("9 9 9 9", THREE, new SplittableRandom(2));
        assertThat(backend.counts().get(Count.KERNELS_COMPILED)).isEqualTo(first.get(Count.KERNELS_COMPILED));
        assertThat(backend.counts().get(Count.OVERLAPPED_BATCHES) - first.get(Count.OVERLAPPED_BATCHES))
                .isGreaterThan(8);
    }

    @Test
    void splitsALaunchThatWouldRunLong() {
        DeviceLimits usual = limits(1 << 20);
        DeviceLimits hasty = new DeviceLimits(usual.capacity(), usual.threads(), usual.tileSize(), 4e4);
        List<Matrix> maps = maps("I200 37", new SplittableRandom(1));
        assertThat(MatrixPrograms.of(maps, Sink.ARRAY, hasty).launches()).hasSize(14);
        use(new DeviceLimits(usual.capacity(), usual.threads(), usual.tileSize(), 3e5));
        check(maps, THREE, new SplittableRandom(1));
        assertThat(backend.counts().get(Count.LAUNCHES)).isGreaterThanOrEqualTo(4);
    }

    @Test
    void transformsAFibreTooLongForLocalMemory() {
        use(limits(1 << 20));
        SplittableRandom random = new SplittableRandom(5);
        Convolution convolution = new Convolution(new Fibres(1, 9000, 2), 3, Convolution.Method.TRANSFORM);
        int[] taps = random.ints(40, 0, 100).toArray();
        int[] in = random.ints(convolution.fibres().size(), 0, 100).toArray();
        int[] expected = new int[in.length];
        int[] residues = new int[in.length];
        double[] doubles = new double[in.length];
        ScalarBackend.INSTANCE.convolve(convolution, taps, PRIME, in, expected, THREE);
        backend.convolve(convolution, taps, PRIME, in, residues, THREE);
        backend.convolve(convolution, asDoubles(taps), asDoubles(in), doubles, THREE);
        assertThat(residues).isEqualTo(expected);
        assertThat(doubles).containsExactly(asDoubles(expected), within(1e-7));
    }

    private static double[] asDoubles(int[] values) {
        return Arrays.stream(values).asDoubleStream().toArray();
    }

    @Test
    void buildsSlabsFromTerms() {
        SplittableRandom random = new SplittableRandom(6);
        List<Matrix> maps = maps("4x3 2 5 5 5", random);
        double[] values = {3, -5, 7, 2, -4};
        int[] offsets = {0, 17, 124};
        List<SlabTerms.Level> levels = List.of(
                new SlabTerms.Level(maps.get(0), new int[] {0, 2, 1, 1, 2}, new int[] {0, 0, 1, 2, 3}, 4),
                new SlabTerms.Level(maps.get(1), new int[] {0, 1, 1, 0}, new int[] {0, 1, 0, 2}, 3));
        double[] dense = new double[Shapes.inputSize(maps)];
        int[] places = {0, 500, 250 + 125 + 17, 250 + 125, 500 + 124};
        IntStream.range(0, values.length).forEach(term -> dense[places[term]] = values[term]);
        double[] patch = new double[Shapes.outputSize(maps)];
        ScalarBackend.INSTANCE.plan(maps).apply(dense, patch, THREE);
        Extremes expected = Extremes.of(patch, patch.length);
        SlabTerms terms = new SlabTerms(values, levels, offsets, maps.subList(2, 5));
        // The buffers hold another job's data, which must not show through.
        check("5 5 5", THREE, random);
        Extremes found = backend.stream(terms, THREE).orElseThrow();
        assertThat(new double[] {found.min(), patch[(int) found.minIndex()], found.max(), patch[(int) found.maxIndex()]
                })
                .containsExactly(expected.min(), expected.min(), expected.max(), expected.max());
        values[3] = Double.NaN;
        assertThat(backend.stream(terms, THREE).orElseThrow().isUndefined()).isTrue();
    }

    /** With reciprocals of 1 and small integers for ends, all of it is exact. */
    @Test
    void buildsEachBoxsOwnMatrices() {
        SplittableRandom random = new SplittableRandom(7);
        int[] shape = {3, 1, 3, 3, 3, 3};
        int[] rows = {5, 1, 3, 3, 3, 3};
        int count = 300;
        double[] coefficients = integers(243, random);
        double[] ends = new double[2 * shape.length * count];
        Arrays.setAll(ends, k -> k % 2 == 0 ? random.nextInt(-3, 2) : ends[k - 1] + random.nextInt(3));
        double[][] ones = Arrays.stream(rows)
                .mapToObj(length -> DoubleStream.generate(() -> 1).limit(length).toArray())
                .toArray(double[][]::new);
        BoxSet.Ranges found = backend.boundBoxes(new BoxSet(coefficients, shape, ones, ends), THREE)
                .orElseThrow();
        for (int box = 0; box < count; box++) {
            List<Matrix> maps = new ArrayList<>();
            List<Matrix> powers = new ArrayList<>();
            for (int axis = 0; axis < shape.length; axis++) {
                double lower = ends[2 * (box * shape.length + axis)];
                double upper = ends[2 * (box * shape.length + axis) + 1];
                double radius = Math.max(-lower, upper);
                maps.add(symmetricSums(rows[axis], shape[axis], lower, upper));
                powers.add(Matrix.of(
                        1, shape[axis], Arrays.copyOf(new double[] {1, radius, radius * radius}, shape[axis])));
            }
            Extremes range = ScalarBackend.INSTANCE.plan(maps).extremes(coefficients, Workers.SERIAL);
            double[] sizes = Arrays.stream(coefficients).map(Math::abs).toArray();
            double magnitude = ScalarBackend.INSTANCE
                    .plan(powers)
                    .extremes(sizes, Workers.SERIAL)
                    .max();
            assertSame(
                    new double[] {found.least()[box], found.greatest()[box], found.magnitude()[box]},
                    new double[] {range.min(), range.max(), magnitude},
                    "box " + box);
        }
    }

    /** The first three coefficients of (1 + upper z)^i (1 + lower z)^(n - i), in closed form. */
    private static Matrix symmetricSums(int rows, int columns, double lower, double upper) {
        double[] entries = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            double sum = i * upper + (rows - 1 - i) * lower;
            double squares = i * upper * upper + (rows - 1 - i) * lower * lower;
            System.arraycopy(new double[] {1, sum, (sum * sum - squares) / 2}, 0, entries, i * columns, columns);
        }
        return Matrix.of(rows, columns, entries);
    }

    @Test
    void summarizesEachHypermatrixOnItsOwn() {
        SplittableRandom random = new SplittableRandom(8);
        for (String shape : List.of("", "5 5 5", "37", "5 I3")) {
            List<Matrix> maps = maps(shape, random);
            int count = 70;
            double[] in = integers(2 + count * Shapes.inputSize(maps), random);
            in[in.length - 1] = Double.NaN;
            Summaries expected = new Summaries(count);
            Summaries found = new Summaries(count);
            ScalarBackend.INSTANCE.batch(maps).summarize(in, 2, count - 1, expected, THREE);
            backend.batch(maps).summarize(in, 2, count, found, THREE);
            assertThat(found.size()[count - 1]).isNaN();
            List.of(found.least(), found.greatest(), found.size()).forEach(column -> column[count - 1] = 0);
            assertSame(found.least(), expected.least(), "least of " + shape);
            assertSame(found.greatest(), expected.greatest(), "greatest of " + shape);
            assertSame(found.size(), expected.size(), "size of " + shape);
        }
    }

    @Test
    void measuresItsSpeeds() {
        DeviceSpeeds speeds = Probes.measure(backend);
        assertThat(List.of(
                        speeds.linkBytesPerSecond(),
                        speeds.memoryBytesPerSecond(),
                        speeds.peakFlops(),
                        speeds.boundFlops()))
                .allSatisfy(rate -> assertThat(rate).isBetween(1e3, 1e15));
    }
}
