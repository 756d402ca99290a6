package dev.hyperbern.kernel.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels must not care whether a device's right shift keeps the sign. These tests need no TornadoVM. */
class JavaFunctionsTest {
    /** Graal compiles {@code x < 0 ? x + y : x} to a signed shift. */
    private static final Pattern SIGN_TEST = Pattern.compile(" (<|>=) 0L?[ );]");

    private static final Pattern RIGHT_SHIFT = Pattern.compile(" >>>?=? ");

    @TempDir
    Path folder;

    /** For all other text of a kernel, which must leave shifts to the functions. */
    static void assertShiftsNothing(String name, String text) {
        assertThat(text).as(name).doesNotContainPattern(RIGHT_SHIFT).doesNotContainPattern(SIGN_TEST);
    }

    @ParameterizedTest
    @ValueSource(strings = {" >> ", " >>> "})
    void areExactWithEitherShift(String shift) throws IOException, ReflectiveOperationException {
        String members = RIGHT_SHIFT.matcher(JavaFunctions.SOURCE).replaceAll(shift);
        Path file = Files.writeString(
                folder.resolve("F.java"), "public class F {" + members.replace("static", "public static") + "}");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", file.toString()))
                .isZero();
        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            Class<?> functions = loader.loadClass("F");
            Method plus = functions.getMethod("plus", int.class, int.class, int.class);
            Method times = functions.getMethod("times", int.class, int.class, int.class, int.class);
            for (int prime : new int[] {2, 3, 998_244_353, 2_013_265_921, Integer.MAX_VALUE}) {
                checkResidues(plus, times, prime);
            }
        }
    }

    private static void checkResidues(Method plus, Method times, int prime) throws ReflectiveOperationException {
        int[] residues = IntStream.concat(
                        IntStream.of(0, 1, prime / 2, prime - 1), new SplittableRandom(1).ints(20, 0, prime))
                .toArray();
        for (int a : residues) {
            for (int b : residues) {
                int quotient = (int) (((long) b << 32) / prime);
                assertThat(plus.invoke(null, a, b, prime)).isEqualTo(Math.floorMod((long) a + b, prime));
                assertThat(plus.invoke(null, a, prime - b, prime)).isEqualTo(Math.floorMod(a - b, prime));
                assertThat(times.invoke(null, a, b, quotient, prime)).isEqualTo(Math.floorMod((long) a * b, prime));
            }
        }
    }

    @Test
    void chooseByNoSign() {
        assertThat(JavaFunctions.SOURCE).doesNotContainPattern(SIGN_TEST);
    }

    /** That module compiles only with TornadoVM, but its templates can be read. */
    @Test
    void theTornadoModuleAddsNoShift() throws IOException {
        List<Path> sources;
        try (Stream<Path> files = Files.walk(Path.of("../tornado/src/main/java"))) {
            sources = files.filter(Files::isRegularFile).toList();
        }
        assertThat(sources).anyMatch(source -> source.endsWith("JavaSource.java"));
        for (Path source : sources) {
            assertShiftsNothing(source.toString(), Files.readString(source));
        }
    }
}
