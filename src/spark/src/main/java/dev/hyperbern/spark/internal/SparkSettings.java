package dev.hyperbern.spark.internal;

import dev.hyperbern.kernel.BackendException;
import java.util.Map;
import org.apache.spark.SparkConf;

/** What Spark's release and settings mean, where its API does not say. */
final class SparkSettings {
    private static final String EXECUTOR_CORES = "spark.executor.cores";

    private SparkSettings() {}

    /** Executors of older releases die as they start on Java 25, and Spark reports only that none came. */
    static void requireJava25Support(String release) {
        if (release.matches("([0-3]|4\\.[01])\\..*")) {
            throw new BackendException(
                    "Spark " + release + " does not run on Java 25, which Hyperbern needs; use Spark 4.2 or later");
        }
    }

    /** Like {@code spark-submit}, takes the executors' size from the environment where no setting gives it. */
    static void addEnvironment(SparkConf conf, Map<String, String> environment) {
        Map.of("SPARK_EXECUTOR_CORES", EXECUTOR_CORES, "SPARK_EXECUTOR_MEMORY", "spark.executor.memory")
                .forEach((variable, key) -> {
                    String value = environment.getOrDefault(variable, "");
                    if (!value.isEmpty()) {
                        conf.setIfMissing(key, value);
                    }
                });
    }

    /** The cores of every executor, or 0 if each takes what its worker has free, as on a standalone cluster. */
    static int executorCores(SparkConf conf) {
        String master = conf.get("spark.master");
        return conf.getInt(EXECUTOR_CORES, master.equals("yarn") || master.startsWith("k8s:") ? 1 : 0);
    }
}
