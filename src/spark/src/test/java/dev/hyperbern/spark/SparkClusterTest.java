package dev.hyperbern.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.batch.BatchReport;
import dev.hyperbern.batch.PolynomialBatch;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.io.ArrayFiles;
import dev.hyperbern.number.Interval;
import dev.hyperbern.piece.Cluster;
import dev.hyperbern.piece.Finding;
import dev.hyperbern.piece.Job;
import dev.hyperbern.piece.Share;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Runs on two executor processes on loopback, in a context that the test owns as a caller would. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SparkClusterTest {
    private static final Hyperbern HERE = Hyperbern.create();
    private static final Set<String> SUCCEEDED_ON = ConcurrentHashMap.newKeySet();
    private static final Set<String> LOST_ON = ConcurrentHashMap.newKeySet();

    private static JavaSparkContext context;
    private static Hyperbern engine;

    @TempDir
    Path folder;

    private record Given(int threads, double heap, String backend) implements Finding {}

    private record Asking() implements Job<Integer, Given> {
        @Override
        public Given run(Integer piece, Share share) {
            return new Given(share.threads(), share.heap(), share.device().orElse("none"));
        }
    }

    private static SparkConf onLoopback(String master) {
        return new SparkConf()
                .setMaster(master)
                .setAppName("test")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                // No count of cores, so it must change neither the slots nor a piece's share of the heap.
                .set("spark.default.parallelism", "200")
                .set("spark.ui.enabled", "false");
    }

    @BeforeAll
    static void start() throws IOException {
        // Without this file Spark takes its home for a source tree.
        Files.writeString(Path.of(System.getenv("SPARK_HOME"), "RELEASE"), "");
        context = new JavaSparkContext(onLoopback("local-cluster[2,1,1024]")
                .set("spark.cores.max", "2")
                .set("spark.scheduler.minRegisteredResourcesRatio", "1")
                .set("spark.scheduler.maxRegisteredResourcesWaitingTime", "300s")
                .set("spark.executorEnv.JAVA_HOME", System.getProperty("java.home"))
                .set("spark.executor.extraClassPath", System.getProperty("java.class.path")));
        context.sc().addSparkListener(new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd end) {
                if (end.taskInfo().successful()) {
                    SUCCEEDED_ON.add(end.taskInfo().executorId());
                } else if (end.reason() instanceof ExecutorLostFailure) {
                    LOST_ON.add(end.taskInfo().executorId());
                }
            }
        });
        engine = HERE.withCluster(SparkCluster.of(context));
    }

    @AfterAll
    static void stop() {
        context.stop();
    }

    @BeforeEach
    void forget() throws TimeoutException {
        settled(SUCCEEDED_ON).clear();
    }

    private static Set<String> settled(Set<String> executors) throws TimeoutException {
        context.sc().listenerBus().waitUntilEmpty();
        return executors;
    }

    private static Polynomial quadratic(int variables) {
        SplittableRandom random = new SplittableRandom(variables);
        StringBuilder text = new StringBuilder("0");
        for (int i = 0; i < variables; i++) {
            for (int j = 0; j < i; j++) {
                text.append(" + " + random.nextInt(-50, 51) + "*x" + i + "*x" + j);
            }
            text.append(" + " + random.nextInt(-50, 51) + "*x" + i);
        }
        return Polynomial.parse(text.toString());
    }

    private static RangeReport enclose(Hyperbern on, Strategy route, Polynomial polynomial) {
        return on.withStrategy(route).enclose(polynomial, Box.uniform(polynomial, "-1", "1"));
    }

    /** The coefficients are integers, so ends that agree this well are the same coefficients. */
    private static void assertSame(RangeReport shared, RangeReport local) {
        assertThat(shared.stopReason()).isEmpty();
        assertThat(shared.range().lower()).isCloseTo(local.range().lower(), within(1e-6));
        assertThat(shared.range().upper()).isCloseTo(local.range().upper(), within(1e-6));
        assertThat(shared.backend()).as("what every piece ran on").isEqualTo("vector");
    }

    @Test
    @Order(1)
    void slabsRunOnBothExecutorsWithVectors() throws TimeoutException {
        List<Double> progress = new ArrayList<>();
        RangeReport shared = enclose(engine.withProgress(progress::add), Strategy.STREAMED, quadratic(27));
        RangeReport local = enclose(HERE, Strategy.STREAMED, quadratic(27));
        assertSame(shared, local);
        assertThat(shared.range()).isEqualTo(local.range());
        assertThat(settled(SUCCEEDED_ON)).hasSize(2);
        assertThat(progress).hasSizeGreaterThan(2).isSorted();
    }

    @Test
    @Order(2)
    void subtreesRunOnBothExecutors() throws TimeoutException {
        assertSame(enclose(engine, Strategy.PRUNED, quadratic(32)), enclose(HERE, Strategy.PRUNED, quadratic(32)));
        assertThat(settled(SUCCEEDED_ON)).hasSize(2);
    }

    private Path saved(int faultyRow) {
        SplittableRandom random = new SplittableRandom(1);
        double[] entries = new double[4 * 200_000];
        Arrays.setAll(entries, i -> i / 4 == faultyRow ? Double.NaN : i % 2 + random.nextDouble(-1, 0));
        ArrayFiles.write(DoubleHypermatrix.wrap(new int[] {200_000, 4}, entries), folder.resolve("in.npy"));
        return folder.resolve("in.npy");
    }

    @Test
    @Order(3)
    void filesAreReadAndWrittenByBothExecutors() throws TimeoutException {
        Path in = saved(-1);
        Path out = folder.resolve("out.npy");
        Hyperbern local = HERE.withBackend("vector");
        Polynomial saddle = Polynomial.parse("x*y - y^2/3");
        BatchReport onBoxes = engine.files().onBoxes(saddle, in).write(out);
        assertThat(ArrayFiles.read(out).toDoubles().data())
                .isEqualTo(local.boundOnBoxes(saddle, ArrayFiles.read(in)).data());

        PolynomialBatch batch = PolynomialBatch.open(in);
        BatchReport each = engine.files().each(batch, batch.box("-1/3", "1")).write(out);
        assertThat(ArrayFiles.read(out).toDoubles().data())
                .isEqualTo(local.each(batch, batch.box("-1/3", "1")).toArray().data());
        assertThat(List.of(onBoxes.backend(), each.backend())).containsOnly("vector");
        assertThat(settled(SUCCEEDED_ON)).hasSize(2);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.npy", "out.npy");
    }

    @Test
    @Order(4)
    void aFaultOnAnExecutorComesBackAsItIsAndLeavesNoFile() {
        PolynomialBatch batch = PolynomialBatch.open(saved(150_000));
        assertThatThrownBy(() -> engine.files().each(batch, batch.box("0", "1")).write(folder.resolve("out.npy")))
                .isInstanceOf(InputException.class)
                .hasMessageEndingWith("the entry at [150000, 0] is NaN, not a finite number");
        assertThat(folder.toFile().list()).containsExactly("in.npy");
    }

    @Test
    @Order(5)
    void aTimeLimitGivesATrueBoundAndFreesTheExecutors() {
        RangeReport stopped = enclose(engine.withTimeLimit(Duration.ofSeconds(1)), Strategy.STREAMED, quadratic(40));
        Interval attained = stopped.attained().orElseThrow();
        assertThat(stopped.stopReason()).contains(StopReason.TIME_LIMIT);
        assertThat(stopped.range().lower()).isBetween(10 * attained.lower(), attained.lower());
        assertThat(stopped.range().upper()).isBetween(attained.upper(), 10 * attained.upper());

        assertThat(shareIn(SparkCluster.of(context.sc()), 2)).isEqualTo(new Given(1, 1, "none"));
        assertThat(context.sc().isStopped()).isFalse();
    }

    private static Given shareIn(Cluster cluster, int slots) {
        List<Given> given = new ArrayList<>();
        try (cluster) {
            assertThat(cluster.slots()).isEqualTo(slots);
            cluster.run(new Asking(), List.of(1), (share, place) -> given.add(share), () -> {});
        }
        return given.getFirst();
    }

    @Test
    @Order(6)
    void anExecutorKilledInMidJobChangesNothing() throws TimeoutException {
        List<ProcessHandle> executors = ProcessHandle.current().children().toList();
        assertThat(executors).hasSize(2);
        AtomicBoolean killed = new AtomicBoolean();
        Hyperbern killing = engine.withProgress(done -> {
            if (done > 0.2 && !killed.getAndSet(true)) {
                executors.getFirst().destroyForcibly();
            }
        });
        assertSame(enclose(killing, Strategy.STREAMED, quadratic(30)), enclose(HERE, Strategy.PRUNED, quadratic(30)));
        assertThat(settled(LOST_ON)).as("executors that were lost with a task").hasSize(1);
    }

    /** A JVM holds one context at a time, so this comes last. */
    @Test
    @Order(7)
    void tasksThatShareAnExecutorShareItsHeap() {
        context.stop();
        context = new JavaSparkContext(onLoopback("local[8]")
                .set("spark.task.cpus", "2")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer"));
        assertThat(shareIn(SparkCluster.of(context), 4)).isEqualTo(new Given(2, 0.25, "none"));
    }
}
