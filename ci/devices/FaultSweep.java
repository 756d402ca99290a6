import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.grid.ConvolutionMode;
import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.range.Strategy;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Fails the first, second, third... driver call of a kind, until a job makes no more of them. Each time, the job must
 * throw a BackendException or agree with scalar code.
 *
 * <p>Arguments: the compiled failing-driver.c, the back end, then sweeps such as "BOUND WARM launch 1": a job, a
 * start, a kind, and the step between positions.
 */
final class FaultSweep {
    private static final int PRIME = 998_244_353;
    private static final double TOLERANCE = 1e-9;

    /** Small enough to cut each job into several batches, so that stale buffers hold plausible numbers. */
    private static final String BATCH = "1024";

    /** Enough for a transform to replace the direct sums. */
    private static final int TRANSFORM_TAPS = 300;

    /** Enough for three batches. */
    private static final int BOX_COUNT = 600;

    /** TornadoVM makes some of these calls for nothing, such as setting an argument to the value that it has. */
    private static final Set<String> MAY_BE_HARMLESS = Set.of("argument", "finish", "lost-write");

    private enum Start {
        /** After a failure, which frees the device's buffers. */
        COLD,
        /** After a success, whose data is still in them. */
        WARM
    }

    private enum Job {
        BOUND((engine, random) -> bound(engine.withStrategy(Strategy.DENSE), random)),
        STREAMED((engine, random) -> bound(engine.withStrategy(Strategy.STREAMED), random)),
        BOXES(FaultSweep::boxes),
        FOURIER((engine, random) ->
                convolve(engine, doubles(random, TRANSFORM_TAPS, 2), doubles(random, TRANSFORM_TAPS))),
        DIRECT((engine, random) -> convolve(engine, residues(random, TRANSFORM_TAPS, 2), residues(random, 3)));

        private final BiFunction<Hyperbern, SplittableRandom, double[]> work;

        Job(BiFunction<Hyperbern, SplittableRandom, double[]> work) {
            this.work = work;
        }
    }

    private final SymbolLookup driver;
    private final Hyperbern device;

    /** No two runs have the same data, or what the last one left on the device would pass. */
    private long seed;

    private FaultSweep(Path driver, String backend) {
        this.driver = SymbolLookup.libraryLookup(driver, Arena.global());
        device = Hyperbern.create().withBackend(backend);
    }

    public static void main(String[] arguments) throws Throwable {
        System.setProperty("hyperbern.deviceBatch", BATCH);
        FaultSweep sweep = new FaultSweep(Path.of(arguments[0]), arguments[1]);
        for (int k = 2; k < arguments.length; k++) {
            String[] words = arguments[k].split(" ");
            sweep.run(Job.valueOf(words[0]), Start.valueOf(words[1]), words[2], Integer.parseInt(words[3]));
        }
        require(sweep.ask("count_write_only_buffers") == 0, "a buffer was write-only, so no kernel may read it");
    }

    private void run(Job job, Start start, String kind, int step) throws Throwable {
        int faults = 0;
        int refusals = 0;
        for (int position = 1; ; position += step, faults++) {
            prepare(job, start);
            boolean refused = isRefused(job, kind, position);
            if (ask("count_calls_left") > 0) {
                require(!refused, job + " was refused without a fault");
                break;
            }
            require(refused || MAY_BE_HARMLESS.contains(kind), job + " did not notice " + kind + " " + position);
            refusals += refused ? 1 : 0;
        }
        require(faults > 0, job + " makes no call of the kind " + kind);
        System.out.printf("swept %s %s %s: %d faults, %d refused%n", job, start, kind, faults, refusals);
    }

    /** Every run of a sweep must make the same calls, or some would be passed over. */
    private void prepare(Job job, Start start) throws Throwable {
        switch (start) {
            case COLD -> require(isRefused(job, "launch", 1), job + " did not notice a failed launch");
            case WARM -> require(!isRefused(job, "nothing", 1), job + " does not recover");
        }
    }

    private boolean isRefused(Job job, String kind, int position) throws Throwable {
        arm(kind, position);
        try {
            require(agrees(job), "WRONG ANSWER from " + job + " with " + kind + " " + position);
            return false;
        } catch (BackendException e) {
            return true;
        }
    }

    private boolean agrees(Job job) {
        seed++;
        double[] expected = job.work.apply(Hyperbern.create().withBackend("scalar"), new SplittableRandom(seed));
        double[] actual = job.work.apply(device, new SplittableRandom(seed));
        return IntStream.range(0, expected.length).allMatch(k -> Math.abs(actual[k] - expected[k]) <= TOLERANCE);
    }

    /** The extremes lie in different batches. */
    private static double[] bound(Hyperbern engine, SplittableRandom random) {
        Polynomial polynomial = Polynomial.parse(
                random.nextInt(1, 1000) + "*a + " + random.nextInt(1, 1000) + "*b - a^2*b^33*c^4*d^4 + c*d");
        Interval range = engine.bound(polynomial, Box.uniform(polynomial, "-1", "0.5"));
        return new double[] {range.lower(), range.upper()};
    }

    private static double[] boxes(Hyperbern engine, SplittableRandom random) {
        double[] ends = random.doubles(4L * BOX_COUNT).toArray();
        Arrays.setAll(ends, k -> ends[k] + k % 2);
        Polynomial polynomial = Polynomial.parse(random.nextInt(1, 1000) + "*a - a^2*b^2");
        return engine.boundOnBoxes(polynomial, DoubleHypermatrix.wrap(new int[] {BOX_COUNT, 4}, ends))
                .data();
    }

    private static double[] convolve(Hyperbern engine, Hypermatrix array, Hypermatrix taps) {
        return engine.transforms()
                .convolve(array, taps, 0, ConvolutionMode.WRAPPED)
                .values()
                .toDoubles()
                .data();
    }

    private static Hypermatrix doubles(SplittableRandom random, int... shape) {
        return DoubleHypermatrix.wrap(shape, random.doubles(size(shape)).toArray());
    }

    private static Hypermatrix residues(SplittableRandom random, int... shape) {
        return ModularHypermatrix.wrap(
                shape, PRIME, random.ints(size(shape), 0, PRIME).toArray());
    }

    private static int size(int[] shape) {
        return IntStream.of(shape).reduce(1, Math::multiplyExact);
    }

    private void arm(String kind, int position) throws Throwable {
        try (Arena arena = Arena.ofConfined()) {
            function("arm", FunctionDescriptor.ofVoid(ValueLayout.ADDRESS, ValueLayout.JAVA_INT))
                    .invokeExact(arena.allocateFrom(kind), position);
        }
    }

    private int ask(String name) throws Throwable {
        return (int) function(name, FunctionDescriptor.of(ValueLayout.JAVA_INT)).invokeExact();
    }

    private MethodHandle function(String name, FunctionDescriptor signature) {
        return Linker.nativeLinker().downcallHandle(driver.findOrThrow(name), signature);
    }

    private static void require(boolean condition, String failure) {
        if (!condition) {
            throw new AssertionError(failure);
        }
    }
}
