package dev.hyperbern.kernel.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.BackendContract;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These tests never skip: without the vector path they fail. */
class VectorBackendTest extends BackendContract {
    @Override
    protected Backend backend() {
        return VectorSupport.backend();
    }

    @Test
    void runsInTheConfigurationThatTheBuildAskedFor() {
        assertThat(backend().device()).contains(System.getProperty("expected.vector", "-bit vectors"));
        System.out.println("vector path tested: " + backend().device());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "5 5 5 5 5 5 5 5 3",
                "19 30 I911",
                "3x2 2x3 I2 2 I2 I8 I9 I9 I9 41",
                "600 I130",
                "600 2",
                "104000x2",
                "I5 2500x3 I3",
                "I9 31 I5",
                "4 11 I256",
                "I3 27 I2 21 I17",
                "6 7 6 7 6 7",
                "40x3 33x1 2x5 9",
                "3 2x40 40 40 9x2"
            })
    void handlesShapesThatNeedSeveralSweeps(String shape) {
        check(shape, THREE, new SplittableRandom(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2 2 2 2 2 2 2 2 2 2 2 2 2", "3 3 3 3 3 2 2 3 3 2", "3 3 2 2 5 I1201", "2 2 I3 3 3 I3011"})
    void joinsShortAxesThatStartWithOnes(String shape) {
        SplittableRandom random = new SplittableRandom(7);
        List<Matrix> maps = maps(shape, random).stream()
                .map(map -> map.isIdentity() ? map : startingWithOnes(map.rows(), random))
                .toList();
        assertThat(backend().plan(maps).toString()).contains(" with ");
        check(maps, THREE, random);
    }

    private static Matrix startingWithOnes(int size, SplittableRandom random) {
        double[] entries = new double[size * size];
        Arrays.setAll(entries, k -> k % size == 0 ? 1 : random.nextInt(-2, 3));
        return Matrix.of(size, size, entries);
    }

    @Test
    void cutsWorkThatExpandsIntoManyUnits() {
        AtomicInteger units = new AtomicInteger();
        Plan plan = backend().plan(maps("120x4 120x4 120x4", new SplittableRandom(9)));
        plan.extremes(new double[64], new Workers(1, share -> units.incrementAndGet()));
        assertThat(units).hasValueGreaterThan(50);
    }

    @Test
    void handlesRandomShapes() {
        checkRandomShapes(Integer.getInteger("hyperbern.shapes", 40), new SplittableRandom(8));
    }

    @Test
    void handlesEverySizeOnEveryAxis() {
        SplittableRandom random = new SplittableRandom(4);
        for (int size = 1; size <= 40; size++) {
            check(size + " 19", Workers.SERIAL, random);
            check("5 " + size, Workers.SERIAL, random);
        }
    }

    /** Interpreted, the Vector API is plain Java; only C2's code uses the instructions. */
    @Test
    void staysRightOnceC2HasCompiledIt() throws JMException {
        List<Matrix> maps = List.of(filled(2, 2), filled(1, 6), Matrix.identity(4096));
        double[] in = integers(Shapes.inputSize(maps), new SplittableRandom(5));
        double[] expected = new double[Shapes.outputSize(maps)];
        ScalarBackend.INSTANCE.plan(maps).apply(in, expected, Workers.SERIAL);
        boolean compiled = false;
        for (int round = 0; !compiled; round++) {
            assertThat(round).as("rounds before C2 compiled the kernels").isLessThan(100_000);
            compiled = round % 50 == 0 && isCompiledByC2("Square2RunToAny") && isCompiledByC2("Band1AnyToAny");
            double[] out = new double[expected.length];
            backend().plan(maps).apply(in, out, Workers.SERIAL);
            assertSame(out, expected, "round " + round);
        }
    }

    /** Each line of HotSpot's list has a compilation's number, its level, its state and its method. */
    private static boolean isCompiledByC2(String kernel) throws JMException {
        Object list = ManagementFactory.getPlatformMBeanServer()
                .invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"), "compilerCodelist", null, null);
        return Pattern.compile("(?m)^\\d+ 4 0 \\S+\\$" + kernel + "\\.multiply")
                .matcher(list.toString())
                .find();
    }

    private static Matrix filled(int rows, int columns) {
        return Matrix.of(
                rows,
                columns,
                IntStream.range(2, 2 + rows * columns).asDoubleStream().toArray());
    }
}
