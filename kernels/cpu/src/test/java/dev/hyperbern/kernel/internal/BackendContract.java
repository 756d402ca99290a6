package dev.hyperbern.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every back end must do, checked against the definitions. */
public abstract class BackendContract {
    protected static final Workers THREE = new Workers(3, Monitor.NONE);

    protected abstract Backend backend();

    protected Plan plan(List<Matrix> maps) {
        return backend().plan(maps);
    }

    /** Axes as rows x columns, a square's size, or I and a size. */
    protected List<String> shapes() {
        return List.of(
                "",
                "1",
                "2",
                "37",
                "2 2",
                "3 3 3 3 3 3 3",
                "2 7 3 12 5",
                "9 9 9 9",
                "4 4 4 4 4",
                "6 7 8",
                "17 17 17",
                "64 32 16",
                "1 5 1 4",
                "3x5 7x2 1x4 9x3",
                "2x9 2x9 2x9",
                "I40 13 I3",
                "11 I70",
                "I300 5",
                "I4 I5");
    }

    public static List<Matrix> maps(String shape, SplittableRandom random) {
        List<Matrix> maps = new ArrayList<>();
        for (String axis : shape.isEmpty() ? new String[0] : shape.split(" ")) {
            if (axis.startsWith("I")) {
                maps.add(Matrix.identity(Integer.parseInt(axis.substring(1))));
                continue;
            }
            int rows = Integer.parseInt(axis.replaceAll("x.*", ""));
            int columns = Integer.parseInt(axis.replaceAll(".*x", ""));
            int kind = random.nextInt(4);
            double[] entries = new double[rows * columns];
            Arrays.setAll(entries, k -> {
                boolean zero = (kind == 1 && k % columns > k / columns) || (kind == 2 && k % columns < k / columns);
                return zero ? 0 : kind == 0 && k % columns == 0 ? 1 : random.nextInt(-2, 3);
            });
            maps.add(Matrix.of(rows, columns, entries));
        }
        return maps;
    }

    /** Small integers, so that every order of summation gives the same, exact, result. */
    public static double[] integers(int count, SplittableRandom random) {
        return random.ints(count, -99, 100).asDoubleStream().toArray();
    }

    /** Each axis where it stands, in long arithmetic. */
    private static double[] definition(List<Matrix> maps, double[] in) {
        long[] values = Arrays.stream(in).mapToLong(value -> (long) value).toArray();
        int inner = in.length;
        for (Matrix map : maps) {
            inner /= map.columns();
            if (map.isIdentity()) {
                continue;
            }
            long[] next = new long[values.length / map.columns() * map.rows()];
            for (int flat = 0; flat < next.length; flat++) {
                int block = flat / inner / map.rows();
                for (int j = 0; j < map.columns(); j++) {
                    next[flat] += (long) map.get(flat / inner % map.rows(), j)
                            * values[(block * map.columns() + j) * inner + flat % inner];
                }
            }
            values = next;
        }
        return Arrays.stream(values).asDoubleStream().toArray();
    }

    /** Shapes of every mixture: long and short axes, some not square and some left alone. */
    protected void checkRandomShapes(int count, SplittableRandom random) {
        for (int round = 0; round < count; round++) {
            StringJoiner shape = new StringJoiner(" ");
            double room = Math.pow(2, random.nextDouble(4, 18));
            // Few enough axes that the sums stay exact.
            for (int axis = 0; axis < 8 && room >= 2; axis++) {
                int length = (int) Math.min(room, Math.pow(2, random.nextDouble(random.nextInt(4) == 0 ? 8 : 4)));
                shape.add(
                        switch (random.nextInt(8)) {
                            case 0 -> "I" + length;
                            case 1 -> random.nextInt(1, length + 1) + "x" + length;
                            case 2 -> length + "x" + random.nextInt(1, length + 1);
                            default -> String.valueOf(length);
                        });
                room /= length;
            }
            check(shape.toString(), THREE, random);
        }
    }

    protected void check(String shape, Workers workers, SplittableRandom random) {
        check(maps(shape, random), workers, random);
    }

    protected void check(List<Matrix> maps, Workers workers, SplittableRandom random) {
        String shape = maps.toString();
        double[] in = integers(Shapes.inputSize(maps), random);
        double[] untouched = in.clone();
        double[] expected = definition(maps, in);
        double[] out = new double[expected.length];
        Arrays.fill(out, Double.NaN);
        Plan plan = plan(maps);
        plan.apply(in, out, workers);
        assertSame(out, expected, shape);
        Extremes extremes = plan.extremes(in, workers);
        double min = Arrays.stream(expected).min().orElseThrow();
        double max = Arrays.stream(expected).max().orElseThrow();
        assertSame(
                new double[] {
                    extremes.min(),
                    expected[(int) extremes.minIndex()],
                    extremes.max(),
                    expected[(int) extremes.maxIndex()]
                },
                new double[] {min, min, max, max},
                "extremes of " + shape);
        assertSame(in, untouched, "input of " + shape);
    }

    /** Equality that takes both zeros as one. */
    public static void assertSame(double[] actual, double[] expected, String what) {
        double[] a = Arrays.stream(actual).map(value -> value + 0.0).toArray();
        double[] b = Arrays.stream(expected).map(value -> value + 0.0).toArray();
        assertThat(Arrays.mismatch(a, b)).as("first mismatch in %s", what).isEqualTo(-1);
    }

    @Test
    void matchesTheDefinition() {
        SplittableRandom random = new SplittableRandom(1);
        for (String shape : shapes()) {
            check(shape, Workers.SERIAL, random);
            check(shape, THREE, random);
        }
    }

    private static List<Matrix> allOnes() {
        double[] ones = new double[81];
        Arrays.fill(ones, 1);
        return Collections.nCopies(3, Matrix.of(9, 9, ones));
    }

    @Test
    void keepsSubnormals() {
        double[] in = new double[729];
        Arrays.fill(in, Double.MIN_VALUE);
        Extremes extremes = plan(allOnes()).extremes(in, THREE);
        assertThat(extremes.min()).isEqualTo(729 * Double.MIN_VALUE).isEqualTo(extremes.max());
    }

    @Test
    void overflowsToInfinity() {
        double[] in = new double[729];
        Arrays.fill(in, -1e307);
        Extremes extremes = plan(allOnes()).extremes(in, THREE);
        assertThat(extremes.min()).isEqualTo(Double.NEGATIVE_INFINITY).isEqualTo(extremes.max());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 500, 998})
    void neverDropsANaN(int position) {
        double[] in = integers(999, new SplittableRandom(2));
        in[position] = Double.NaN;
        List<Matrix> maps = List.of(Matrix.identity(333), Matrix.of(3, 3, new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9}));
        assertThat(plan(maps).extremes(in, THREE).isUndefined()).isTrue();
    }

    @Test
    void stopsWhenCancelled() {
        Workers cancelled = new Workers(2, share -> {
            throw new CancellationException();
        });
        assertThatThrownBy(() -> plan(allOnes()).extremes(new double[729], cancelled))
                .isInstanceOf(CancellationException.class);
    }

    /** Fibres as outer, length and inner, with the number of taps and the lead. */
    static Stream<Arguments> convolutions() {
        return Stream.of(
                Arguments.of(new Fibres(1, 1, 1), 1, 0),
                Arguments.of(new Fibres(3, 7, 13), 7, 0),
                Arguments.of(new Fibres(37, 33, 1), 65, 32),
                Arguments.of(new Fibres(1, 64, 41), 64, 63),
                Arguments.of(new Fibres(5, 129, 3), 5, 2),
                Arguments.of(new Fibres(2, 601, 1), 601, 0),
                Arguments.of(new Fibres(1, 2500, 1), 90, 89));
    }

    private static BigInteger[] sums(Fibres fibres, int[] taps, int lead, int[] in) {
        BigInteger[] sums = new BigInteger[in.length];
        Arrays.setAll(sums, flat -> {
            int j = flat / fibres.inner() % fibres.length();
            BigInteger sum = BigInteger.ZERO;
            for (int s = Math.max(0, j + lead - fibres.length() + 1); s < Math.min(taps.length, j + lead + 1); s++) {
                sum = sum.add(BigInteger.valueOf((long) taps[s] * in[flat + (lead - s) * fibres.inner()]));
            }
            return sum;
        });
        return sums;
    }

    @ParameterizedTest
    @MethodSource("convolutions")
    void convolvesDoubles(Fibres fibres, int count, int lead) {
        SplittableRandom random = new SplittableRandom(7);
        int[] taps = random.ints(count, -9, 10).toArray();
        int[] in = random.ints(fibres.size(), -9, 10).toArray();
        double[] expected = Arrays.stream(sums(fibres, taps, lead, in))
                .mapToDouble(BigInteger::doubleValue)
                .toArray();
        for (Convolution.Method method : Convolution.Method.values()) {
            double[] out = new double[in.length];
            backend()
                    .convolve(
                            new Convolution(fibres, lead, method),
                            Arrays.stream(taps).asDoubleStream().toArray(),
                            Arrays.stream(in).asDoubleStream().toArray(),
                            out,
                            THREE);
            assertThat(out).as("%s", method).containsExactly(expected, within(2e-12));
        }
    }

    @ParameterizedTest
    @MethodSource("convolutions")
    void convolvesResidues(Fibres fibres, int count, int lead) {
        SplittableRandom random = new SplittableRandom(8);
        for (int prime : new int[] {2, 998_244_353, 2_013_265_921, Integer.MAX_VALUE}) {
            int[] taps = random.ints(count, prime / 2, prime).toArray();
            int[] in = random.ints(fibres.size(), 0, prime).toArray();
            int[] expected = Arrays.stream(sums(fibres, taps, lead, in))
                    .mapToInt(sum -> sum.mod(BigInteger.valueOf(prime)).intValue())
                    .toArray();
            for (Convolution.Method method : List.of(Convolution.Method.DIRECT, Convolution.Method.TRANSFORM)) {
                int[] out = new int[in.length];
                backend().convolve(new Convolution(fibres, lead, method), taps, prime, in, out, THREE);
                assertThat(Arrays.mismatch(out, expected))
                        .as("%s modulo %d", method, prime)
                        .isEqualTo(-1);
            }
        }
    }
}
