package dev.hyperbern.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.kernel.BackendException;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads settings only; no context is started. */
class SparkSettingsTest {
    @ParameterizedTest
    @ValueSource(strings = {"3.5.6", "4.0.0", "4.1.1", "4.1.0-preview2"})
    void refusesAReleaseFromBeforeJava25(String release) {
        assertThatThrownBy(() -> SparkSettings.requireJava25Support(release))
                .isInstanceOf(BackendException.class)
                .hasMessageContainingAll(release, "Java 25", "4.2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"4.2.0", "4.10.1", "5.0.0"})
    void takesLaterReleases(String release) {
        assertThatCode(() -> SparkSettings.requireJava25Support(release)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource({"yarn, 1", "k8s://https://localhost:6443, 1", "spark://localhost:7077, 0"})
    void anExecutorsCoresDependOnTheMasterUnlessTheyAreSet(String master, int unset) {
        SparkConf conf = new SparkConf(false).setMaster(master);
        assertThat(SparkSettings.executorCores(conf)).isEqualTo(unset);
        assertThat(SparkSettings.executorCores(conf.set("spark.executor.cores", "6")))
                .isEqualTo(6);
    }

    @Test
    void theEnvironmentYieldsToSettings() {
        SparkConf conf = new SparkConf(false).setMaster("yarn").set("spark.executor.memory", "8g");
        SparkSettings.addEnvironment(conf, Map.of("SPARK_EXECUTOR_CORES", "4", "SPARK_EXECUTOR_MEMORY", "2g"));
        assertThat(SparkSettings.executorCores(conf)).isEqualTo(4);
        assertThat(conf.get("spark.executor.memory")).isEqualTo("8g");
    }
}
