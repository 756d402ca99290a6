package dev.hyperbern.spark.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.piece.Cluster;
import dev.hyperbern.piece.Finding;
import dev.hyperbern.piece.Job;
import dev.hyperbern.piece.Share;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkBuildInfo;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Starts a context of its own. Its settings are the system properties that start with {@code spark.}, and after them
 * those of the file in {@code hyperbern.sparkDefaults}. The jars in {@code hyperbern.jars} go to the executors.
 */
public final class SparkProvider implements Cluster.Provider {
    private static final Pattern LOCAL_CLUSTER =
            Pattern.compile("local-cluster\\[\\s*([1-9]\\d{0,3})\\s*,\\s*([1-9]\\d{0,3})\\s*,\\s*(\\d{1,9})\\s*]");
    private static final Pattern OTHER_MASTER =
            Pattern.compile("local(\\[(\\*|[1-9]\\d{0,3})(\\s*,\\s*\\d+)?])?|yarn|(spark|k8s)://.+");

    private static final String LOOPBACK = "127.0.0.1";
    private static final String PATIENCE = "spark.scheduler.maxRegisteredResourcesWaitingTime";

    /** Heuristic: executors that start together all register within this time of one another. */
    private static final Duration SETTLING = Duration.ofSeconds(1);

    private static final Duration POLLING = Duration.ofMillis(100);

    /** Has the executors fetch the jars and load Spark's classes before any clock runs, and shows that they can. */
    private record RollCall() implements Job<Integer, RollCall>, Finding {
        @Override
        public RollCall run(Integer piece, Share share) {
            return this;
        }

        @Override
        public String backend() {
            return "none";
        }
    }

    /** For {@link java.util.ServiceLoader}. */
    public SparkProvider() {}

    @Override
    public Cluster connect(String master) {
        SparkSettings.requireJava25Support(SparkBuildInfo.spark_version());
        JavaSparkContext context = start(master, settings(master));
        try {
            ContextCluster cluster = new ContextCluster(context, context::stop);
            awaitExecutors(context, cluster);
            if (cluster.executors() > 0) {
                cluster.run(new RollCall(), Collections.nCopies(cluster.slots(), 0), (answer, place) -> {}, () -> {});
            }
            return cluster;
        } catch (RuntimeException e) {
            context.stop();
            throw e;
        }
    }

    private static SparkConf settings(String master) {
        Matcher local = LOCAL_CLUSTER.matcher(master);
        if (!local.matches() && !OTHER_MASTER.matcher(master).matches()) {
            throw new InputException("'" + master + "' is no Spark master; expected spark://HOST:PORT, yarn, k8s://URL,"
                    + " local[THREADS] or local-cluster[EXECUTORS,CORES,MEGABYTES]");
        }
        SparkConf conf = new SparkConf().setMaster(master);
        if (master.startsWith("local")) {
            conf.setIfMissing("spark.driver.host", LOOPBACK).setIfMissing("spark.driver.bindAddress", LOOPBACK);
        }
        if (local.matches()) {
            int cores = Integer.parseInt(local.group(1)) * Integer.parseInt(local.group(2));
            conf.setIfMissing("spark.executor.cores", local.group(2))
                    .setIfMissing("spark.executor.memory", local.group(3) + "m")
                    .setIfMissing("spark.cores.max", String.valueOf(cores))
                    .setIfMissing("spark.scheduler.minRegisteredResourcesRatio", "1");
        }
        Properties defaults = defaults();
        defaults.stringPropertyNames()
                .forEach(key -> conf.setIfMissing(key, defaults.getProperty(key).strip()));
        SparkSettings.addEnvironment(conf, System.getenv());
        List<String> jars = new ArrayList<>(List.of(conf.get("spark.jars", "").split(",")));
        for (String jar : System.getProperty("hyperbern.jars", "").split(File.pathSeparator, -1)) {
            jars.add(jar.isEmpty() ? "" : Path.of(jar).toUri().toString());
        }
        jars.removeIf(String::isEmpty);
        return conf.setJars(jars.toArray(String[]::new))
                .setIfMissing("spark.app.name", "hyperbern")
                .setIfMissing("spark.executor.defaultJavaOptions", "-XX:+UseTransparentHugePages")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing(PATIENCE, "120s");
    }

    private static Properties defaults() {
        Properties defaults = new Properties();
        Path file = Path.of(System.getProperty("hyperbern.sparkDefaults", ""));
        if (Files.isRegularFile(file)) {
            try (Reader in = Files.newBufferedReader(file)) {
                defaults.load(in);
            } catch (IOException | IllegalArgumentException e) {
                throw new InputException("cannot read " + file + ": " + e.getMessage(), e);
            }
        }
        return defaults;
    }

    private static JavaSparkContext start(String master, SparkConf conf) {
        long start = System.nanoTime();
        try {
            return new JavaSparkContext(conf);
        } catch (Exception e) {
            // Spark gives a silent master a minute, and then fails in whatever step comes next.
            boolean silent = master.startsWith("spark:")
                    && System.nanoTime() - start > Duration.ofMinutes(1).toNanos();
            throw new BackendException(
                    "cannot start Spark on " + master + ": "
                            + (silent ? "the master does not answer" : Failures.firstLine(e)),
                    e);
        }
    }

    /** Pieces are cut to suit the cluster, so its size must be known first. One that grows on demand has none yet. */
    private static void awaitExecutors(JavaSparkContext context, ContextCluster cluster) {
        SparkConf conf = context.getConf();
        if (context.isLocal() || conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
            return;
        }
        long patience = conf.getTimeAsMs(PATIENCE);
        long changed = System.nanoTime();
        boolean hasWaited = conf.getDouble("spark.scheduler.minRegisteredResourcesRatio", 0) == 1;
        for (int known = 0; known == 0 || (!hasWaited && System.nanoTime() - changed < SETTLING.toNanos()); ) {
            if (context.sc().isStopped()
                    || (known == 0 && System.currentTimeMillis() - context.startTime() > patience)) {
                throw new BackendException("no executor started on " + context.master() + "; check that it answers, and"
                        + " has the cores and the memory that spark.executor.cores and spark.executor.memory ask for");
            }
            pause();
            int now = cluster.executors();
            changed = now > known ? System.nanoTime() : changed;
            known = now;
        }
    }

    private static void pause() {
        try {
            Thread.sleep(POLLING);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("cancelled");
        }
    }
}
