package dev.hyperbern.number.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.number.Interval;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each end of an operation lies outside its exact value, and only by the roundings that it takes. */
class IntervalEndsTest {
    private static Interval interval(SplittableRandom random) {
        double[] ends = random.doubles(2, -3, 3)
                .map(end -> random.nextInt(6) == 0 ? 0 : Math.scalb(end, random.nextInt(-20, 20)))
                .sorted()
                .toArray();
        return new Interval(ends[0], ends[1]);
    }

    private static Stream<BigDecimal> ends(Interval x) {
        return Stream.of(x.lower(), x.upper()).map(Exact::of);
    }

    private static Stream<BigDecimal> atCorners(Interval a, Interval b, BinaryOperator<BigDecimal> operation) {
        return ends(a).flatMap(x -> ends(b).map(y -> operation.apply(x, y)));
    }

    private static void assertHull(Interval found, Stream<BigDecimal> values, int roundings) {
        List<BigDecimal> all = values.toList();
        BigDecimal least = Collections.min(all);
        BigDecimal greatest = Collections.max(all);
        BigDecimal share = Exact.gamma(4 * roundings);
        assertThat(Exact.of(found.lower())).isBetween(least.subtract(least.abs().multiply(share)), least);
        assertThat(Exact.of(found.upper()))
                .isBetween(greatest, greatest.add(greatest.abs().multiply(share)));
    }

    @Test
    void sumsProductsAndPowersAreTheirRoundedHulls() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 400; trial++) {
            Interval a = interval(random);
            Interval b = interval(random);
            assertHull(Intervals.add(a, b), atCorners(a, b, BigDecimal::add), 1);
            assertHull(Intervals.subtract(a, b), atCorners(a, b, BigDecimal::subtract), 1);
            assertHull(Intervals.multiply(a, b), atCorners(a, b, BigDecimal::multiply), 1);
            int exponent = random.nextInt(8);
            Stream<BigDecimal> nearestZero = Stream.of(Exact.of(Math.clamp(0, a.lower(), a.upper())));
            assertHull(
                    Intervals.power(a, exponent),
                    Stream.concat(ends(a), nearestZero).map(x -> x.pow(exponent)),
                    exponent);
        }
    }

    /** A power this small has lost most of its digits, so the library's root cannot be confirmed. */
    @Test
    void aRootHoldsTheExactOneAtEveryScale() {
        for (double power : new double[] {Double.MIN_VALUE, 3e-320, 1e-300, 2, Double.MAX_VALUE}) {
            for (int exponent : new int[] {2, 3, 7}) {
                Interval root = Intervals.rootWithin(
                                Intervals.point(power), exponent, new Interval(0, Double.MAX_VALUE))
                        .orElseThrow();
                assertThat(Exact.of(power))
                        .isBetween(
                                Exact.of(root.lower()).pow(exponent),
                                Exact.of(root.upper()).pow(exponent));
                assertThat(power < Double.MIN_NORMAL || root.width() < 1e-12 * root.lower())
                        .isTrue();
            }
        }
    }

    @Test
    void theWidestIntervalsHaveAMiddleButNoFiniteWidth() {
        assertThat(Intervals.middle(new Interval(0x1p1023, 0x1.8p1023))).isEqualTo(0x1.4p1023);
        assertThat(Intervals.isFinite(new Interval(0, Double.MAX_VALUE))).isTrue();
        assertThat(Intervals.isFinite(new Interval(-Double.MAX_VALUE, Double.MAX_VALUE)))
                .isFalse();
    }
}
