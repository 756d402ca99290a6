package dev.hyperbern.range;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.Fixtures;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManyBoxesTest {
    private static final Hyperbern ENGINE =
            Hyperbern.create().withBackend("scalar").withThreads(1);

    private static Interval inBatch(Hyperbern engine, Polynomial p, Box box) {
        BigFraction[] ends = p.variables().stream()
                .map(box::interval)
                .flatMap(span -> Stream.of(span.lower(), span.upper()))
                .toArray(BigFraction[]::new);
        DoubleHypermatrix bounds = engine.boundOnBoxes(p, RationalHypermatrix.wrap(new int[] {1, ends.length}, ends));
        return new Interval(bounds.get(0, 0), bounds.get(0, 1));
    }

    @ParameterizedTest
    @CsvSource({"(x-1000)^2+10, 1000, 1000.0000001", "(x-10)^3*(y-10)+7, 10, 10.0001", "(x-30)^2-1, 30, 30"})
    void aNarrowRangeIsAsTightAsOnASingleBox(String text, String lower, String upper) {
        Polynomial p = Polynomial.parse(text);
        Box box = Box.uniform(p, lower, upper);
        Fixtures.assertTight(inBatch(ENGINE, p, box), Fixtures.exactExtremes(p, box));
    }

    /** The least coefficient of x^2 on [-1, 1] at an even degree n is -1/(n-1). Degree 42 is too high for the lanes. */
    @ParameterizedTest
    @ValueSource(ints = {0, 4, 22, 40})
    void elevationTightensTheBound(int elevation) {
        Polynomial p = Polynomial.parse("x^2");
        Fixtures.assertTight(
                inBatch(ENGINE.withElevation(elevation), p, Box.uniform(p, "-1", "1")),
                new RationalInterval(BigFraction.of(-1, elevation + 1), BigFraction.ONE));
    }

    @Test
    void elevationGivesTheExactElevatedExtremesInSeveralVariables() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 30; trial++) {
            Polynomial p = Polynomial.of(Fixtures.randomArray(random, 3, 1 + random.nextInt(3), 1 + random.nextInt(4)));
            Box box = Box.uniform(p, "-0.7", "1.1").with("x2", "-2", "1/3");
            Hyperbern engine = ENGINE.withBackend(Fixtures.CPU.get(trial % 2)).withElevation(1 + random.nextInt(4));
            Fixtures.assertTight(
                    inBatch(engine, p, box),
                    engine.withBackend("scalar").encloseExactly(p, box).exact().orElseThrow());
        }
    }

    @Test
    void elevationKeepsToTheDegreeLimitAndLeavesThePatchAlone() {
        Polynomial p = Polynomial.parse("x^2");
        Box box = Box.uniform(p, "-1", "1");
        assertThatThrownBy(() -> inBatch(ENGINE.withElevation(Integer.MAX_VALUE), p, box))
                .hasMessageContaining("the degree in x within the limit");
        assertThat(ENGINE.withElevation(4).coefficients(p, box).data()).containsExactly(1, -1, 1);
    }

    /** There is more than one group of lanes, and every seventh box is so narrow and far that it leaves its lane. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyBoxGetsItsOwnBound(boolean asDoubles) {
        Polynomial p = Polynomial.parse("(x - 1024)^2*y - y^2");
        double[] ends = new double[70 * 4];
        for (int box = 0; box < 70; box++) {
            double[] row = box % 7 == 6
                    ? new double[] {1024, 1024 + box * 0x1p-30, 0, box * 0x1p-40}
                    : new double[] {-box, 1, box / 4.0, 30};
            System.arraycopy(row, 0, ends, 4 * box, 4);
        }
        DoubleHypermatrix boxes = DoubleHypermatrix.wrap(new int[] {70, 2, 2}, ends);
        BigFraction[] exact = boxes.toRationals().data();
        DoubleHypermatrix bounds = ENGINE.boundOnBoxes(p, asDoubles ? boxes : boxes.toRationals());
        assertThat(bounds.shape()).containsExactly(70, 2);
        for (int i = 0; i < 70; i++) {
            Box box = Box.of(Map.of(
                    "x",
                    new RationalInterval(exact[4 * i], exact[4 * i + 1]),
                    "y",
                    new RationalInterval(exact[4 * i + 2], exact[4 * i + 3])));
            Fixtures.assertTight(new Interval(bounds.get(i, 0), bounds.get(i, 1)), Fixtures.exactExtremes(p, box));
        }
    }

    /** A rational end that no double holds is used exactly where a box leaves its lane. */
    @Test
    void aBoxThatLeavesItsLaneKeepsItsExactEnds() {
        Polynomial p = Polynomial.parse("(x - 1000.1)^2");
        Box box = Box.uniform(p, "1000.1", "1000.1000000001");
        Fixtures.assertTight(inBatch(ENGINE, p, box), RationalInterval.of("0", "1e-20"));
    }

    @Test
    void aReversedIntervalIsNamed() {
        DoubleHypermatrix boxes = DoubleHypermatrix.wrap(new int[] {2, 4}, 0, 1, 1, 1, 0, 1, 3, 2);
        assertThatThrownBy(() -> ENGINE.boundOnBoxes(Polynomial.parse("x*y"), boxes))
                .hasMessageContaining("box 2, variable 2: [3.0, 2.0]");
    }
}
