package dev.hyperbern.batch;

import static dev.hyperbern.Fixtures.q;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.io.ArrayFiles;
import dev.hyperbern.io.Literals;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.range.Strategy;
import dev.hyperbern.search.SearchOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows whose true ranges are known exactly. There are several chunks of them, and neighbours take different routes. */
class PlantedBatchTest {
    private static final Hyperbern ENGINE =
            Hyperbern.create().withBackend("scalar").withThreads(1);
    private static final int COUNT = 20;
    private static final List<RationalInterval> SIDES =
            List.of(RationalInterval.of("-1/3", "8/7"), RationalInterval.of("0.1", "0.9"));
    private static final Box BOX = Box.empty().with("x1", "-1/3", "8/7").with("x2", "0.1", "0.9");

    /** The polynomial c + a x + b x^2 + d y + e y^2. */
    private record Row(double c, double a, double b, double d, double e) {
        /** Some are bowls, some saddles, and some all but constant. */
        static Row of(SplittableRandom random) {
            double scale = random.nextInt(3) == 0 ? 1e-9 : 1;
            double[] v = random.doubles(4, -scale, scale).toArray();
            return new Row(random.nextDouble(-9, 9), v[0], v[1], v[2], v[3]);
        }

        double[] entries() {
            return new double[] {c, d, e, a, 0, 0, b, 0, 0};
        }

        RationalInterval range() {
            List<BigFraction> inX = extremes(a, b, SIDES.getFirst());
            List<BigFraction> inY = extremes(d, e, SIDES.getLast());
            return new RationalInterval(
                    BigFraction.from(c).add(inX.getFirst()).add(inY.getFirst()),
                    BigFraction.from(c).add(inX.getLast()).add(inY.getLast()));
        }

        private static List<BigFraction> extremes(double linear, double square, RationalInterval side) {
            BigFraction vertex = BigFraction.from(linear).divide(BigFraction.from(-2 * square));
            return Stream.of(side.lower(), side.upper(), vertex)
                    .filter(side::contains)
                    .map(x -> x.multiply(BigFraction.from(square))
                            .add(BigFraction.from(linear))
                            .multiply(x))
                    .sorted((p, r) -> p.subtract(r).signum())
                    .toList();
        }
    }

    private static final List<Row> ROWS = rows();
    private static final List<RationalInterval> RANGES =
            ROWS.stream().map(Row::range).toList();

    private static List<Row> rows() {
        SplittableRandom random = new SplittableRandom(1);
        return Stream.generate(() -> Row.of(random)).limit(COUNT).toList();
    }

    private static DoubleHypermatrix array() {
        return DoubleHypermatrix.wrap(
                new int[] {COUNT, 3, 3},
                ROWS.stream()
                        .flatMapToDouble(row -> Arrays.stream(row.entries()))
                        .toArray());
    }

    /** How far the bound reaches beyond the truth, which it must hold. */
    private static double excess(Interval bound, RationalInterval truth) {
        assertThat(bound.contains(truth.lower()) && bound.contains(truth.upper()))
                .as("%s holds %s", bound, truth.outward())
                .isTrue();
        return Math.max(
                truth.lower().subtract(BigFraction.from(bound.lower())).doubleValue(),
                BigFraction.from(bound.upper()).subtract(truth.upper()).doubleValue());
    }

    /** The finest tolerance is too near the rounding for halving in doubles, and leaves rows to the general search. */
    @ParameterizedTest
    @CsvSource({"AUTO, 1e-2", "AUTO, 1e-7", "AUTO, 1e-11", "AUTO, 2e-14", "STREAMED, 1e-5"})
    void aFinishedRowIsWithinTheTolerance(Strategy route, double tolerance) {
        List<Integer> finishedRows = new ArrayList<>();
        BatchReport report = ENGINE.withStrategy(route)
                .each(PolynomialBatch.wrap(array()), BOX)
                .subdivided(SearchOptions.defaults().withTolerance(tolerance).withMaxBoxes(400))
                .forEach((index, range, finished) -> {
                    assertThat(excess(range, RANGES.get(index))).isLessThanOrEqualTo(finished ? tolerance : 1e-12);
                    if (finished) {
                        finishedRows.add(index);
                    }
                });
        assertThat(finishedRows).hasSize(COUNT - report.unfinished()).hasSizeGreaterThan(COUNT / 2);
    }

    @Test
    void aRelativeToleranceIsAShareOfEachEnd() {
        ENGINE.each(PolynomialBatch.wrap(array()), BOX)
                .subdivided(SearchOptions.defaults().withTolerance(0).withRelativeTolerance(1e-5))
                .forEach((index, range, finished) -> {
                    assertThat(finished).isTrue();
                    assertThat(excess(range, RANGES.get(index)))
                            .isLessThanOrEqualTo(1e-5 * Math.max(-range.lower(), range.upper()));
                });
    }

    @ParameterizedTest
    @CsvSource({"AUTO, 1, 1e-6", "AUTO, 13, 1e-6", "AUTO, 2, 2e-14", "STREAMED, 2, 1e-6"})
    void aRowThatALimitStoppedIsTrueAndNotCalledFinished(Strategy route, long boxes, double tolerance) {
        BatchReport report = ENGINE.withStrategy(route)
                .each(PolynomialBatch.wrap(array()), BOX)
                .subdivided(SearchOptions.defaults().withTolerance(tolerance).withMaxBoxes(boxes))
                .forEach((index, range, finished) ->
                        assertThat(excess(range, RANGES.get(index))).isLessThanOrEqualTo(finished ? tolerance : 1));
        assertThat(report.unfinished()).isBetween(1, COUNT - 1);
    }

    @Test
    void aMappedFileAndRationalsGiveTheSameRanges(@TempDir Path folder) {
        Path file = folder.resolve("rows.npy");
        ArrayFiles.write(array(), file);
        for (PolynomialBatch batch : List.of(PolynomialBatch.open(file), PolynomialBatch.wrap(array().toRationals()))) {
            DoubleHypermatrix ends = ENGINE.each(batch, BOX)
                    .subdivided(SearchOptions.defaults().withTolerance(1e-11))
                    .toArray();
            for (int k = 0; k < COUNT; k++) {
                assertThat(excess(new Interval(ends.get(k, 0), ends.get(k, 1)), RANGES.get(k)))
                        .isLessThanOrEqualTo(1e-11);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "json", "npy"})
    void writtenEndsAreNeverInsideTheDoubles(String format, @TempDir Path folder) {
        BatchBounds job = ENGINE.each(PolynomialBatch.wrap(array()), BOX);
        Path file = folder.resolve("bounds." + format);
        job.write(file);
        BigFraction[] written = ArrayFiles.read(file).toRationals().data();
        double[] ends = job.toArray().data();
        assertThat(written).hasSize(ends.length);
        for (int i = 0; i < ends.length; i++) {
            assertThat(written[i].subtract(BigFraction.from(ends[i])).doubleValue() * (i % 2 == 0 ? -1 : 1) + 0.0)
                    .isBetween(0.0, 4 * Math.ulp(ends[i]));
        }
    }

    /** The least value of this line is so small that the first widening is more than its share. */
    @Test
    void aCornerIsNotTakenForMoreExactThanItIs() {
        PolynomialBatch line = PolynomialBatch.wrap(DoubleHypermatrix.wrap(new int[] {1, 2}, new double[] {1e-9, 1}));
        ENGINE.each(line, line.box("0", "1"))
                .subdivided(SearchOptions.defaults().withTolerance(0).withRelativeTolerance(1e-9))
                .forEach((_, range, finished) ->
                        assertThat(1e-9 - range.lower()).isBetween(0.0, finished ? 1e-18 : 1e-14));
    }

    /** Halving cannot follow the whole floor of (x - y)^2, so the general search must finish. */
    @Test
    void aValleyIsFinished() {
        PolynomialBatch valley = PolynomialBatch.wrap(
                DoubleHypermatrix.wrap(new int[] {1, 3, 3}, new double[] {0, 0, 1, 0, -2, 0, 1, 0, 0}));
        BatchReport report = ENGINE.each(valley, valley.box("0", "1"))
                .subdivided(SearchOptions.defaults().withTolerance(2e-7))
                .forEach((_, range, _) ->
                        assertThat(excess(range, RationalInterval.UNIT)).isLessThanOrEqualTo(2e-7));
        assertThat(report.unfinished()).isZero();
    }

    /** Row k is 1 + c x y for c = k - 4, which on this triangle lies between 1 and 1 + c/2. */
    @Test
    void rowsOnATriangleAreWithinTheTolerance() {
        double[] entries = new double[9 * 4];
        Arrays.setAll(entries, i -> i % 4 == 0 ? 1 : i % 4 == 3 ? i / 4 - 4 : 0);
        ENGINE.each(
                        PolynomialBatch.wrap(DoubleHypermatrix.wrap(new int[] {9, 2, 2}, entries)),
                        Literals.simplex("[[0,1],[0,0],[2,0]]", "the triangle"))
                .subdivided(SearchOptions.defaults())
                .forEach((k, range, _) -> {
                    RationalInterval truth = new RationalInterval(
                            BigFraction.of(Math.min(2, k - 2), 2), BigFraction.of(Math.max(2, k - 2), 2));
                    assertThat(excess(range, truth)).isLessThanOrEqualTo(1e-6);
                });
    }

    /** As doubles, the two entries would cancel. */
    @Test
    void rationalsAreNotTakenForTheirRoundings() {
        BigFraction[] entries = {q("1/3").add(q("1e-30")), q("-1/3")};
        PolynomialBatch batch = PolynomialBatch.wrap(RationalHypermatrix.wrap(new int[] {1, 2}, entries));
        assertThat(batch.get(0).evaluate(Map.of("x1", BigFraction.ONE))).isEqualTo(q("1e-30"));
        ENGINE.each(batch, batch.box("1", "1"))
                .forEach((_, range, _) -> assertThat(excess(range, RationalInterval.of("1e-30", "1e-30")))
                        .isLessThan(1e-40));
    }

    @Test
    void anEntryThatIsNotFiniteIsNamed() {
        PolynomialBatch batch =
                PolynomialBatch.wrap(DoubleHypermatrix.wrap(new int[] {2, 2}, new double[] {1, 2, 3, Double.NaN}));
        assertThatThrownBy(batch::requireFinite).hasMessageContaining("[1, 1] is NaN");
        assertThatThrownBy(() -> batch.get(1)).hasMessageContaining("[1, 1] is NaN");
    }

    @Test
    void aFileCountsItsUnfinishedRows(@TempDir Path folder) {
        ArrayFiles.write(array(), folder.resolve("rows.npy"));
        PolynomialBatch batch = PolynomialBatch.open(folder.resolve("rows.npy"));
        SearchOptions brief = SearchOptions.defaults().withMaxBoxes(1);
        assertThat(ENGINE.files()
                        .each(batch, BOX, brief)
                        .write(folder.resolve("bounds.npy"))
                        .unfinished())
                .isPositive()
                .isEqualTo(ENGINE.each(batch, BOX)
                        .subdivided(brief)
                        .forEach((_, _, _) -> {})
                        .unfinished());
    }

    @Test
    void refilledRationalsAreReadAgain() {
        BigFraction[] entries = {q("1/3"), q("1")};
        BatchBounds job = ENGINE.each(PolynomialBatch.wrap(RationalHypermatrix.wrap(new int[] {1, 2}, entries)), BOX);
        entries[1] = q("-7");
        double[] ends = job.toArray().data();
        assertThat(excess(new Interval(ends[0], ends[1]), RationalInterval.of("-23/3", "8/3")))
                .isLessThan(1e-13);
    }
}
