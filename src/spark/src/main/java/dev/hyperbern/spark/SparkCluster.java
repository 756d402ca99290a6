package dev.hyperbern.spark;

import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.piece.Cluster;
import dev.hyperbern.spark.internal.ContextCluster;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Makes a {@link Cluster} of your own Spark context. The executors need Java 25, and so Spark 4.2 or later, and
 * Hyperbern's jars, which you send as you would any library's.
 *
 * {@snippet :
 * Hyperbern engine = Hyperbern.create().withCluster(SparkCluster.of(context));
 * Interval range = engine.bound(polynomial, box);
 * }
 */
public final class SparkCluster {
    private SparkCluster() {}

    /**
     * {@return the context's executors as a cluster} Closing it leaves the context running.
     *
     * @param context a running context
     * @throws BackendException if its Spark is older than 4.2
     */
    public static Cluster of(JavaSparkContext context) {
        return new ContextCluster(context, () -> {});
    }

    /**
     * {@return the context's executors as a cluster} Closing it leaves the context running.
     *
     * @param context a running context, such as that of a {@code SparkSession}
     * @throws BackendException if its Spark is older than 4.2
     */
    public static Cluster of(SparkContext context) {
        return of(JavaSparkContext.fromSparkContext(context));
    }
}
