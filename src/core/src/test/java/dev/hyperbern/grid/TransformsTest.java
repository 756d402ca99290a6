package dev.hyperbern.grid;

import static dev.hyperbern.Fixtures.q;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hyperbern.Fixtures;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.Magnitudes;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransformsTest {
    private static final int PRIME = 998_244_353;
    private final Transforms transforms = Hyperbern.create().transforms();

    static Stream<JsonNode> cases() {
        return Fixtures.expected("bernstein-lagrange").get("cases").valueStream();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("cases")
    void reproducesTheExpectedCases(JsonNode test) {
        int[] shape = test.get("shape").valueStream().mapToInt(JsonNode::asInt).toArray();
        List<Nodes> nodes = IntStream.range(0, shape.length)
                .mapToObj(axis -> Nodes.geometric(
                        q(test.get("lambda").get(axis).asText()),
                        q(test.get("gamma").get(axis).asText())))
                .toList();
        Function<String, Hypermatrix> part = key -> {
            Hypermatrix exact = RationalHypermatrix.wrap(
                    shape, Fixtures.array(test.get(key)).data());
            return test.has("modulus")
                    ? ModularHypermatrix.of(exact, test.get("modulus").asInt())
                    : exact;
        };
        Hypermatrix bernstein = part.apply("bernstein");
        Hypermatrix values = part.apply("values");
        for (GridMethod method : GridMethod.values()) {
            assertThat(transforms.evaluate(bernstein, nodes, method)).isEqualTo(new ArrayResult(values, 0));
            assertThat(transforms.interpolate(values, nodes, method)).isEqualTo(new ArrayResult(bernstein, 0));
            if (!test.has("modulus")) {
                assertClose(transforms.evaluate(bernstein.toDoubles(), nodes, method), values, 1e-10);
                assertClose(transforms.interpolate(values.toDoubles(), nodes, method), bernstein, 1e-8);
            }
        }
    }

    /** The estimate covers the true error, and is itself small. */
    private static void assertClose(ArrayResult result, Hypermatrix exact, double tolerance) {
        assertThat(result.values().toDoubles().data())
                .containsExactly(exact.toDoubles().data(), within(result.error()));
        assertThat(result.error()).isLessThan(tolerance);
    }

    @Property(tries = 40, seed = "11")
    void roundTripsExactly(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Hypermatrix exact = Fixtures.randomArray(random, random.nextInt(1, 8), random.nextInt(1, 5), 2);
        List<BigFraction> listed = IntStream.range(0, exact.shape()[1])
                .mapToObj(i -> BigFraction.of(2 - i, 2))
                .toList();
        List<Nodes> nodes = List.of(Nodes.geometric(q("-3/2"), q("2/3")), Nodes.of(listed), Nodes.none());
        for (Hypermatrix array :
                List.of(exact, ModularHypermatrix.of(exact, 101), ModularHypermatrix.of(exact, PRIME))) {
            Hypermatrix values =
                    transforms.evaluate(array, nodes, GridMethod.AUTO).values();
            assertThat(transforms.interpolate(values, nodes, GridMethod.AUTO).values())
                    .isEqualTo(array);
        }
    }

    @ParameterizedTest
    @CsvSource({"1048576, 1, 998244353", "1024, 1024, 998244353", "5000, 3, 2147483647", "333, 70, 1000000007"})
    void roundTripsLargeArraysModuloAPrime(int rows, int columns, int prime) {
        int[] data =
                new SplittableRandom(12).ints((long) rows * columns, 0, prime).toArray();
        Hypermatrix array = ModularHypermatrix.wrap(new int[] {rows, columns}, prime, data);
        List<Nodes> nodes = List.of(Nodes.parse("geometric(1, 5)"));
        ModularHypermatrix values = (ModularHypermatrix)
                transforms.evaluate(array, nodes, GridMethod.AUTO).values();
        assertThat(values.get(0, 0)).as("the value at (1, 1)").isEqualTo(data[data.length - 1]);
        assertThat(transforms.interpolate(values, nodes, GridMethod.AUTO).values())
                .isEqualTo(array);
    }

    @Property(tries = 30, seed = "13")
    void convolutionsMatchTheirDefinitions(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] shape = random.ints(3, 1, 7).toArray();
        int axis = random.nextInt(3);
        int n = shape[axis];
        RationalHypermatrix a = Fixtures.randomArray(random, shape);
        for (ConvolutionMode mode :
                List.of(ConvolutionMode.WRAPPED, ConvolutionMode.EXTENDED, ConvolutionMode.REVERSED)) {
            RationalHypermatrix b = Fixtures.randomArray(
                    random, mode == ConvolutionMode.EXTENDED ? 2 * n - 1 : random.nextInt(1, n + 3));
            b.data()[0] = q("3");
            BigFraction[] sums = new BigFraction[a.size()];
            Arrays.setAll(sums, flat -> {
                int[] index = Indices.unflatten(shape, flat);
                int j = index[axis];
                BigFraction sum = BigFraction.ZERO;
                for (int k = 0; k < n; k++) {
                    int s = mode == ConvolutionMode.WRAPPED
                            ? j - k
                            : mode == ConvolutionMode.EXTENDED ? n - 1 + j - k : k - j;
                    sum = s >= 0 && s < b.size()
                            ? sum.add(a.get(Indices.with(index, axis, k)).multiply(b.get(s)))
                            : sum;
                }
                return sum;
            });
            Hypermatrix c = RationalHypermatrix.wrap(shape, sums);
            assertThat(transforms.convolve(a, b, axis, mode).values()).isEqualTo(c);
            assertThat(transforms
                            .convolve(ModularHypermatrix.of(a, 13), b, axis, mode)
                            .values())
                    .isEqualTo(ModularHypermatrix.of(c, 13));
            assertClose(transforms.convolve(a.toDoubles(), b, axis, mode), c, 1e-11);
            if (mode == ConvolutionMode.WRAPPED) {
                assertThat(transforms
                                .convolve(c, b, axis, ConvolutionMode.INVERSE)
                                .values())
                        .isEqualTo(a);
                assertClose(transforms.convolve(c.toDoubles(), b, axis, ConvolutionMode.INVERSE), a, 1e-7);
            }
        }
    }

    @Test
    void deconvolutionKeepsSmallEntriesBesideHugeOnes() {
        double[] unit = new double[900];
        unit[0] = 1;
        Hypermatrix fibonacci = transforms
                .convolve(
                        DoubleHypermatrix.wrap(new int[] {900}, unit),
                        List.of(DoubleHypermatrix.wrap(new int[] {3}, 1, -1, -1)),
                        ConvolutionMode.INVERSE)
                .values();
        assertThat(fibonacci.toDoubles().data()).startsWith(1, 1, 2, 3, 5, 8);
    }

    @Test
    void theMatrixRouteKeepsTheDigitsThatThePapersRouteLosesAndSaysItLoses() {
        Hypermatrix exact = Fixtures.randomArray(new SplittableRandom(14), 40);
        List<Nodes> nodes = List.of(Nodes.parse("geometric(1, 0.9)"));
        Hypermatrix values = transforms.evaluate(exact, nodes, GridMethod.AUTO).values();
        assertClose(transforms.evaluate(exact.toDoubles(), nodes, GridMethod.AUTO), values, 1e-13);
        assertThat(transforms
                        .evaluate(exact.toDoubles(), nodes, GridMethod.CONVOLUTION)
                        .correctDigits())
                .isLessThan(2);
        assertThat(transforms
                        .interpolate(values.toDoubles(), nodes, GridMethod.AUTO)
                        .correctDigits())
                .isLessThan(4);
    }

    @Test
    void evaluatesCurvesOnAnyGridAndAtPoints() {
        Hypermatrix parabola = RationalHypermatrix.parse(new int[] {3, 2}, "0", "0", "1", "2", "2", "0");
        Hypermatrix expected = RationalHypermatrix.parse(
                new int[] {4, 2}, "2/5", "16/25", "4/5", "24/25", "6/5", "24/25", "8/5", "16/25");
        Hypermatrix points = RationalHypermatrix.parse(new int[] {4}, "0.2", "0.4", "0.6", "0.8");
        List<Nodes> nodes = List.of(Nodes.parse("uniform(4)"), Nodes.none());
        assertThat(transforms.evaluate(parabola, nodes, GridMethod.AUTO).values())
                .isEqualTo(expected);
        assertThat(transforms.evaluateAt(parabola, points).values()).isEqualTo(expected);
        assertClose(transforms.evaluate(parabola.toDoubles(), nodes, GridMethod.AUTO), expected, 1e-14);
        assertClose(transforms.evaluateAt(parabola.toDoubles(), points), expected, 1e-14);
        assertClose(
                transforms.evaluateAt(parabola.toDoubles(), RationalHypermatrix.parse(new int[] {1, 2}, "0.2", "0.5")),
                RationalHypermatrix.parse(new int[] {1}, "13/25"),
                1e-14);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[0, 0.5, 1.001, 2, 3, 4]", "[0, 0.25, 0.5, 1.0000001, 1, 1.5]", "geometric(1, -2)"})
    void interpolatesAccuratelyOutsideTheUnitInterval(String text) {
        Hypermatrix values = RationalHypermatrix.parse(new int[] {6}, "1", "0", "1", "0", "1", "0");
        List<Nodes> nodes = List.of(Nodes.parse(text));
        Hypermatrix exact =
                transforms.interpolate(values, nodes, GridMethod.MATRIX).values();
        assertClose(
                transforms.interpolate(values.toDoubles(), nodes, GridMethod.AUTO),
                exact,
                1e-13 * Magnitudes.largest(exact.toDoubles()));
    }

    @Test
    void deconvolvesAStableFilterWithClusteredPoles() {
        Hypermatrix ones = DoubleHypermatrix.wrap(
                new int[] {200}, DoubleStream.generate(() -> 1).limit(200).toArray());
        Hypermatrix kernel = RationalHypermatrix.parse(
                new int[] {7}, "1", "-5.4", "12.15", "-14.58", "9.8415", "-3.54294", "0.531441");
        assertClose(
                transforms.convolve(ones, kernel, 0, ConvolutionMode.INVERSE),
                transforms
                        .convolve(ones.toRationals(), kernel, 0, ConvolutionMode.INVERSE)
                        .values(),
                0.1);
    }

    @Test
    void aSteepArrayKeepsItsSmallResults() {
        Hypermatrix powers = DoubleHypermatrix.wrap(
                new int[] {200},
                IntStream.range(0, 200).mapToDouble(k -> Math.scalb(1.0, k)).toArray());
        Hypermatrix ones = DoubleHypermatrix.wrap(
                new int[] {200}, DoubleStream.generate(() -> 1).limit(200).toArray());
        assertThat(transforms
                        .convolve(powers, ones, 0, ConvolutionMode.WRAPPED)
                        .values()
                        .toDoubles()
                        .data())
                .startsWith(1, 3, 7);
    }
}
