package dev.hyperbern.range;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.ArrayFiles;
import dev.hyperbern.io.ProblemFiles;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.numbers.fraction.BigFraction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A view must behave, at every call, as a copy made at that moment would. */
class WrapTest {
    private static final Hyperbern ENGINE = Hyperbern.create();

    static DoubleHypermatrix random(long seed, int... shape) {
        int size = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        return DoubleHypermatrix.wrap(
                shape, new SplittableRandom(seed).doubles(size, -1, 1).toArray());
    }

    @ParameterizedTest
    @CsvSource({"scalar, DENSE", "vector, DENSE", "vector, STREAMED"})
    void eachBoundFollowsTheArray(String backend, Strategy route) {
        Hyperbern engine = ENGINE.withBackend(backend).withStrategy(route);
        DoubleHypermatrix array = random(1, 5, 6, 7, 8, 9, 5);
        Polynomial view = Polynomial.wrap(array);
        Box box = Box.uniform(view, "-1", "1").with("x2", "0", "1").with("x3", "-0.9", "1.1");
        for (double entry : new double[] {0.5, -1e9, 0.25}) {
            array.data()[array.size() - 2] = entry;
            RangeReport copied = engine.enclose(Polynomial.of(array), box);
            RangeReport viewed = engine.enclose(view, box);
            assertThat(viewed.range()).isEqualTo(copied.range());
            assertThat(viewed.widening()).isEqualTo(copied.widening());
        }
    }

    @ParameterizedTest
    @CsvSource({"-1, 1", "0, 1", "-2, 0", "-0.9, 1.1"})
    void containsTheExactExtremesClosely(String lower, String upper) {
        Polynomial view = Polynomial.wrap(random(2, 9, 5, 12));
        Box box = Box.uniform(view, lower, upper);
        Interval exact = ENGINE.encloseExactly(view, box).range();
        Interval range = ENGINE.withBackend("vector").bound(view, box);
        double slack = 1e-9 * exact.width();
        assertThat(range.lower()).isBetween(exact.lower() - slack, exact.lower());
        assertThat(range.upper()).isBetween(exact.upper(), exact.upper() + slack);
    }

    @Test
    void equalityAndHashFollowTheArrayButArithmeticCopiesIt() {
        DoubleHypermatrix array = DoubleHypermatrix.wrap(new int[] {2}, 1, 2);
        Polynomial view = Polynomial.wrap(array).named(List.of("x"));
        Polynomial sum = view.plus(1);
        assertThat(view).hasSameHashCodeAs(Polynomial.parse("1 + 2*x"));
        array.data()[1] = 3;
        assertThat(view).isEqualTo(Polynomial.parse("1 + 3*x")).hasSameHashCodeAs(Polynomial.parse("1 + 3*x"));
        assertThat(sum).isEqualTo(Polynomial.parse("2 + 2*x"));
        assertThat(Polynomial.wrap(array, List.of(Basis.bernstein()))).isEqualTo(Polynomial.parse("1 + 2*x1"));
    }

    @ParameterizedTest
    @CsvSource({"NaN", "Infinity", "-Infinity"})
    void everyUseRefusesAnEntryThatIsNotFinite(double entry) {
        DoubleHypermatrix array = random(3, 3, 4);
        Polynomial view = Polynomial.wrap(array);
        // On this box every product with the entry has a zero weight, and may be skipped.
        Box box = Box.uniform(view, "0", "0");
        ENGINE.bound(view, box);
        array.data()[7] = entry;
        List<ThrowingCallable> uses = List.of(
                () -> ENGINE.withBackend("vector").bound(view, box),
                () -> ENGINE.withBackend("scalar").bound(view, box),
                () -> ENGINE.withStrategy(Strategy.STREAMED).bound(view, box),
                () -> ENGINE.withStrategy(Strategy.PRUNED).bound(view, box),
                () -> ENGINE.withTimeLimit(Duration.ZERO).bound(view, box),
                () -> ENGINE.encloseExactly(view, box),
                () -> ENGINE.coefficients(view, box),
                () -> ENGINE.boundOnBoxes(view, DoubleHypermatrix.wrap(new int[] {1, 4}, 0, 1, 0, 1)),
                () -> view.evaluate(Map.of("x1", BigFraction.ONE, "x2", BigFraction.ONE)),
                view::hashCode);
        for (ThrowingCallable use : uses) {
            assertThatThrownBy(use)
                    .isInstanceOf(InputException.class)
                    .hasMessage("the entry at [1, 3] is " + entry + ", not a finite number");
        }
    }

    @Test
    void aPatchMayOverwriteTheArrayThatItComesFrom() {
        DoubleHypermatrix array = DoubleHypermatrix.wrap(new int[] {3}, 1, 2, 4);
        ENGINE.withBackend("scalar")
                .coefficientsInto(Polynomial.wrap(array), Box.empty().with("x1", "0", "1"), array);
        assertThat(array.data()).containsExactly(1, 2, 7);
    }

    @Test
    void aBoundThatIsCutShortSeesTheNewLargestEntry() {
        DoubleHypermatrix array = random(4, 40, 40, 40);
        Polynomial view = Polynomial.wrap(array);
        Box box = Box.uniform(view, "0", "1");
        Hyperbern hurried = ENGINE.withTimeLimit(Duration.ZERO);
        hurried.bound(view, box);
        array.data()[5] = 1e30;
        assertThat(hurried.bound(view, box)).isEqualTo(hurried.bound(Polynomial.of(array), box));
    }

    @Test
    void aPossibleOverflowGivesTheSameTrueBoundAsForACopy() {
        DoubleHypermatrix array = DoubleHypermatrix.wrap(new int[] {3}, 1e308, 1e308, -1e308);
        Box box = Box.empty().with("x1", "0", "4");
        assertThat(ENGINE.bound(Polynomial.wrap(array), box)).isEqualTo(ENGINE.bound(Polynomial.of(array), box));
    }

    @Test
    void aLargeFileIsCheckedByTheBoundThatReadsIt(@TempDir Path folder) throws IOException {
        DoubleHypermatrix array = random(5, 9, 9, 9, 9, 9, 9, 9);
        ArrayFiles.write(array, folder.resolve("good.npy"));
        Polynomial good =
                ProblemFiles.read(folder.resolve("good.npy")).getFirst().objective();
        Box box = Box.uniform(good, "0", "1");
        Interval expected = ENGINE.bound(Polynomial.of(array), box);
        Interval range = ENGINE.bound(good, box);
        assertThat(Math.abs(range.lower() - expected.lower()) + Math.abs(range.upper() - expected.upper()))
                .isLessThan(1e-12 * expected.width());

        Path bad = folder.resolve("bad.npy");
        byte[] bytes = Files.readAllBytes(folder.resolve("good.npy"));
        Arrays.fill(bytes, bytes.length - Double.BYTES, bytes.length, (byte) -1);
        Files.write(bad, bytes);
        Polynomial unchecked = ProblemFiles.read(bad).getFirst().objective();
        assertThatThrownBy(() -> ENGINE.bound(unchecked, box))
                .isInstanceOf(InputException.class)
                .hasMessage(bad + ": the entry at [8, 8, 8, 8, 8, 8, 8] is NaN, not a finite number");
    }
}
