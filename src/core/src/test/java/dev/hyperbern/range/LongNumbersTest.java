package dev.hyperbern.range;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.ConversionMethod;
import dev.hyperbern.batch.BatchReport;
import dev.hyperbern.batch.PolynomialBatch;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.grid.GridMethod;
import dev.hyperbern.grid.Nodes;
import dev.hyperbern.io.ArrayFiles;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.search.SearchOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact work that would take minutes is stopped or refused. */
@Timeout(value = 40, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LongNumbersTest {
    private static final Hyperbern ENGINE = Hyperbern.create();
    private static final BigFraction TINY = Rationals.parse("1e-9999");
    private static final Box LONG_END = Box.empty().with("x", TINY, BigFraction.ONE);

    private static void assertCutShort(RangeReport report, StopReason why) {
        assertThat(report.stopReason()).contains(why);
        assertThat(report.range().lower()).isBetween(-1e-9, 0.0);
        assertThat(report.range().upper()).isBetween(2.0, 2 + 1e-9);
    }

    @Test
    void aRequestToStopIsHeardWithinARowOfTheMatrix() {
        AtomicInteger polls = new AtomicInteger();
        Hyperbern stopping = ENGINE.withEarlyAnswer(() -> polls.incrementAndGet() > 10);
        assertCutShort(stopping.enclose(Polynomial.parse("x^100 + x"), LONG_END), StopReason.INTERRUPTED);
    }

    @Test
    void withATimeLimitEvenAMatrixThatIsRefusedLeavesABound() {
        Hyperbern limited = ENGINE.withTimeLimit(Duration.ofHours(1));
        Polynomial p = Polynomial.parse("x^2000 + x");
        assertCutShort(limited.enclose(p, LONG_END), StopReason.TIME_LIMIT);
        assertCutShort(limited.encloseExactly(p, LONG_END), StopReason.TIME_LIMIT);
    }

    /** The range of 1 + x + x^1499 on [0.1, 0.9] is a little above [1.1, 1.9]. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBatchStopsBeforeItHasAMatrix(boolean requested) {
        Hyperbern engine = ENGINE.withCancellation(() -> requested).withEarlyAnswer(() -> requested);
        double[] rows = new double[200 * 1500];
        for (int at = 0; at < rows.length; at += 1500) {
            rows[at] = rows[at + 1] = rows[at + 1499] = 1;
        }
        PolynomialBatch batch = PolynomialBatch.wrap(DoubleHypermatrix.wrap(new int[] {200, 1500}, rows));
        BatchReport report = engine.each(batch, batch.box("0.1" + "0".repeat(20) + "1", "0.9"))
                .subdivided(SearchOptions.defaults().withTimeLimit(Duration.ofHours(requested ? 1 : 0)))
                .forEach((index, range, finished) -> {
                    assertThat(range.lower()).isBetween(1.099, Math.nextDown(1.1));
                    assertThat(range.upper()).isBetween(Math.nextUp(1.9), 1.901);
                });
        assertThat(report.unfinished()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jacobi(1e9999,1e-9999)", "gegenbauer(1e-9999)", "shifted(1e9999)", "legendre@[1e-9999,1]"})
    void aChangeOfBasisWithLongParametersIsRefused(String basis) {
        DoubleHypermatrix doubles = DoubleHypermatrix.wrap(new int[] {301}, new double[301]);
        for (Hypermatrix array : List.of(doubles, doubles.toRationals())) {
            for (ConversionMethod method : List.of(ConversionMethod.MATRIX, ConversionMethod.DERIVATIVES)) {
                assertThatThrownBy(() -> ENGINE.conversions()
                                .convert(array, List.of(Basis.parse("power")), List.of(Basis.parse(basis)), method))
                        .isInstanceOf(LimitException.class)
                        .hasMessageContaining("fewer digits");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 1000})
    void exactValuesAtLongNodesAreRefused(int length) {
        Hypermatrix array =
                DoubleHypermatrix.wrap(new int[] {length}, new double[length]).toRationals();
        List<Nodes> nodes = List.of(Nodes.parse("geometric(1,1e9999," + 4000 / length + ")"));
        assertThatThrownBy(() -> ENGINE.transforms().evaluate(array, nodes, GridMethod.AUTO))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("fewer nodes");
    }

    @Test
    void boxesThatDoNotFitAsFractionsAreRoundedOutwards(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("boxes.csv"), "0.1,0.3\n".repeat(1000));
        assertThat(ArrayFiles.readBoxes(file, List.of("x"))).isInstanceOf(RationalHypermatrix.class);
        Hypermatrix rounded =
                Resources.withinShare(2e5 / Resources.memoryBudget(), () -> ArrayFiles.readBoxes(file, List.of("x")));
        assertThat(rounded.toDoubles().data()).hasSize(2000).containsOnly(Math.nextDown(0.1), Math.nextUp(0.3));
    }
}
