package dev.hyperbern.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays command lines that were recorded from the releases. Keys may be added, but none may go or change its type. */
class ReleasedCommandsTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Path RESOURCES = Path.of("src/test/resources");

    /** The keys whose values the problem fixes. The others depend on the machine, or on how well a search does. */
    private static final Set<String> ANSWERS = Set.of(
            "id",
            "exit",
            "refined",
            "pointRounded",
            "variables",
            "status",
            "verified",
            "coefficients",
            "shape",
            "data",
            "implicit",
            "tracingIndex",
            "agrees");

    /** Twice the loosest tolerance that a recorded search was given. */
    private static final double TOLERANCE = 2e-4;

    /** How far the sides of a box around a root or an optimiser may move. */
    private static final double PLACE = 1e-2;

    private static final double ROUNDING = 1e-12;

    @TempDir
    Path scratch;

    private record Run(int code, String out, String err) {}

    static List<JsonNode> recordedIn(String file) throws IOException {
        return lines(Files.readString(RESOURCES.resolve("released").resolve(file)));
    }

    private static List<JsonNode> lines(String text) throws IOException {
        return JSON.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll();
    }

    static List<Arguments> recorded() throws IOException {
        List<Arguments> records = new ArrayList<>();
        for (String file : List.of("commands.jsonl", "second/commands.jsonl")) {
            for (JsonNode line : recordedIn(file)) {
                records.add(Arguments.of(
                        line.get("command").asText(), line.get("exit").asInt(), line.get("output")));
            }
        }
        return records;
    }

    static Stream<String> commands() throws IOException {
        return recorded().stream()
                .map(record -> record.get()[0].toString().split(" ", 2)[0])
                .distinct();
    }

    private Run run(String command) {
        String[] arguments = Arrays.stream(command.split(" "))
                .map(word -> word.replace("released/", RESOURCES + "/released/").replace("scratch/", scratch + "/"))
                .toArray(String[]::new);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(new Terminal(InputStream.nullInputStream(), out, err, false), arguments);
        return new Run(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("recorded")
    void keepsItsFlagsKeysAndExitCode(String command, int code, JsonNode output) throws IOException {
        Run run = run(command);
        assertThat(run.code).as(run.err).isEqualTo(code);
        List<JsonNode> printed = lines(run.out);
        assertThat(command.startsWith("devices") ? printed.subList(0, 1) : printed)
                .hasSize(output.size());
        boolean endsAreAnswers = code == ExitCode.DONE && !command.startsWith("prove");
        for (int line = 0; line < output.size(); line++) {
            assertKept(output.get(line), printed.get(line), endsAreAnswers);
        }
        for (String word : command.split(" ")) {
            if (word.startsWith("scratch/")) {
                assertThat(scratch.resolve(Path.of(word).getFileName())).isNotEmptyFile();
            }
        }
    }

    static void assertKept(JsonNode released, JsonNode now, boolean endsAreAnswers) {
        for (Map.Entry<String, JsonNode> entry : released.properties()) {
            String key = entry.getKey();
            JsonNode value = entry.getValue();
            assertThat(now.has(key)).as("the key %s in %s", key, now).isTrue();
            boolean isEnd = key.equals("lower") || key.equals("upper");
            if (key.equals("implicit") && released.has("residual")) {
                assertSameUpToRounding(value.asText(), now.get(key).asText());
            } else if (key.equals("coefficients")
                    && !released.has("lowerIndex")
                    && released.has("status")
                    && !released.has("boxes")) {
                // For a quotient or a simplex, the count depends on the method.
                assertThat(now.get(key).isIntegralNumber()).as(key).isTrue();
            } else if (ANSWERS.contains(key) || (isEnd && endsAreAnswers)) {
                assertSame(value, now.get(key), isEnd ? TOLERANCE : ROUNDING);
            } else if (key.equals("box")) {
                value.properties()
                        .forEach(
                                side -> assertSame(side.getValue(), now.get(key).path(side.getKey()), PLACE));
            } else if (value.isObject()) {
                assertKept(value, now.get(key), false);
            } else if (value.path(0).isObject() && endsAreAnswers) {
                assertThat(now.get(key)).as(key).hasSize(value.size());
                for (int i = 0; i < value.size(); i++) {
                    assertKept(value.get(i), now.get(key).get(i), true);
                }
            } else if (!value.isNull() && !value.asText().endsWith("Infinity")) {
                assertThat(now.get(key).getNodeType()).as(key).isEqualTo(value.getNodeType());
            }
        }
    }

    private static void assertSameUpToRounding(String released, String now) {
        Polynomial difference = Polynomial.parse("(" + released + ") - (" + now + ")");
        Interval range = Hyperbern.create().bound(difference, Box.uniform(difference, "-1", "1"));
        assertThat(Math.max(-range.lower(), range.upper())).as(now).isLessThan(ROUNDING);
    }

    private static void assertSame(JsonNode released, JsonNode now, double tolerance) {
        assertThat(now.getNodeType()).isEqualTo(released.getNodeType());
        if (released.isArray()) {
            assertThat(now).hasSize(released.size());
            for (int i = 0; i < released.size(); i++) {
                assertSame(released.get(i), now.get(i), tolerance);
            }
        } else if (released.isFloatingPointNumber()) {
            assertThat(now.asDouble()).isCloseTo(released.asDouble(), within(tolerance));
        } else {
            assertThat(now).isEqualTo(released);
        }
    }

    @ParameterizedTest
    @MethodSource("commands")
    void keepsHelpAndVersion(String command) {
        for (String flag : List.of("-h", "--help", "-V", "--version")) {
            Run run = run(command + " " + flag);
            assertThat(run.code).as(flag).isZero();
            assertThat(run.out).as(flag).contains("hyperbern");
        }
    }
}
