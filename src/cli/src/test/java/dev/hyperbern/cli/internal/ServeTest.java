package dev.hyperbern.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class ServeTest {
    private static final String SQUARE = request(9, "bound", "x^2", "--box", "[0,3]", "--exact");

    /** Its minimisers fill a sphere, so no search ends at this tolerance. */
    private static final String ENDLESS = request(
                    1,
                    "minimize",
                    "(w^2 + x^2 + y^2 + z^2 - 1)^4 + (w^2 + x^2 + y^2 + z^2)/7",
                    "--box",
                    "[-1,1]",
                    "--tol",
                    "1e-13")
            .replace("}", ", \"progress\": true}");

    private static String request(int id, String command, String... arguments) {
        return new JsonLine()
                .raw("id", id)
                .text("command", command)
                .texts("args", List.of(arguments))
                .toString();
    }

    /** An engine at the other end of two pipes. */
    static final class Client {
        final PrintStream requests;
        final BufferedReader answers;
        final CompletableFuture<Integer> exit = new CompletableFuture<>();

        Client() throws IOException {
            Pipe in = Pipe.open();
            Pipe out = Pipe.open();
            requests = new PrintStream(Channels.newOutputStream(in.sink()), true, StandardCharsets.UTF_8);
            answers = new BufferedReader(
                    new InputStreamReader(Channels.newInputStream(out.source()), StandardCharsets.UTF_8));
            Terminal terminal = new Terminal(
                    Channels.newInputStream(in.source()),
                    Channels.newOutputStream(out.sink()),
                    OutputStream.nullOutputStream(),
                    false);
            Thread.ofPlatform().daemon().start(() -> exit.complete(Main.run(terminal, "serve")));
        }

        String ask(String request) throws IOException {
            requests.println(request);
            String line = answers.readLine();
            while (line.contains("\"progress\": {")) {
                line = answers.readLine();
            }
            return line;
        }

        int close() {
            requests.close();
            return exit.join();
        }
    }

    private static String run(InputStream in, String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(Main.run(new Terminal(in, out, OutputStream.nullOutputStream(), false), words))
                .isZero();
        return out.toString(StandardCharsets.UTF_8);
    }

    private static List<String> serve(String lines) {
        return run(new ByteArrayInputStream(lines.getBytes(StandardCharsets.UTF_8)), "serve")
                .lines()
                .map(String::strip)
                .toList();
    }

    @Test
    void anAnswerHoldsWhatTheCommandPrints() {
        String printed = run(InputStream.nullInputStream(), "coefficients", "α^3", "--box", "[1,2]", "--exact");
        assertThat(serve("\ufeff{\"id\": \"é\", \"command\": \"coefficients\", \"input\": \"α^3\","
                        + " \"args\": [\"-\", \"--box\", \"[1,2]\", \"--exact\"]}\r\n\r\n"))
                .containsExactly(
                        "{\"id\": \"é\", \"exit\": 0, \"results\": [" + printed.strip() + "], \"warnings\": []}");
    }

    @Test
    void everyRequestIsAnsweredThoughTheInputHasClosed() {
        List<String> answers = serve(IntStream.range(1, 60)
                .mapToObj(k -> request(k, "bound", "x^2", "--box", "[0," + k + "]", "--exact"))
                .collect(Collectors.joining("\n")));
        assertThat(answers).hasSize(59);
        IntStream.range(1, 60)
                .forEach(k -> assertThat(answers)
                        .anyMatch(line -> line.startsWith("{\"id\": " + k + ",")
                                && line.contains("\"upper\": \"" + k * k + "\"")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "bound x | null | not valid JSON at column",
                "[1] | null | is a JSON object",
                "{'id': 1, 'command': 'bou | 1 | not valid JSON",
                "{'args': [1, ['x']], 'id': 1} | 1 | must be a list of strings",
                "{'id': {}, 'command': 'devices'} | null | must be a number or a string",
                "{'id': 1} | 1 | a request has a",
                "{'id': 1, 'cancel': 1} | 1 | and no other key",
                "{'id': 1, 'command': 'bound', 'command': 'prove'} | 1 | twice",
                "{'id': 1, 'command': 'bound', 'box': [0, 1]} | 1 | has no key",
                "{'id': 1, 'command': 'devices'} {} | 1 | a line of its own",
                "{'id': 1, 'command': 'serve'} | 1 | there is no command",
                "{'id': 1, 'command': 'bound', 'args': ['x', '--nope']} | 1 | unknown option",
                "{'id': 1, 'command': 'bound', 'args': ['sin(x)']} | 1 | column 1: sin is a function"
            })
    void aBadRequestGetsAnErrorAndTheNextIsServed(String line, String id, String cause) {
        assertThat(serve(line.replace('\'', '"') + "\n" + SQUARE))
                .satisfiesExactlyInAnyOrder(
                        refusal -> assertThat(refusal)
                                .startsWith("{\"id\": " + id + ", \"exit\": 2,")
                                .contains(cause),
                        answer -> assertThat(answer).contains("\"upper\": \"9\""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            y | "fault": "the variable y has no bounds", "remedies": [{"remedy": "INTERVAL"
            y | "option": "box", "text": "--box 'y=[0,1]'", "variable": "y"}]
            a^99*b^99*c^99*d^99*e^99*f^99 --box [0,1] --strategy dense | {"remedy": "STREAMED_STRATEGY", "advice": "try --strategy streamed", "option": "strategy", "text": "--strategy streamed", "value": "streamed"}
            x --max-boxes 1 | "remedies": [], "options": [{"option": "max-boxes", "text": "--max-boxes"}, {"option": "tol", "text": "--tol"}]
            x^400 --box [0,100] | "options": [{"option": "exact", "text": "--exact"}]
            """)
    void remediesAndOptionsComeAsData(String line, String part) {
        assertThat(serve(request(1, "bound", line.split(" "))).getFirst()).contains(part);
    }

    @Test
    void noOptionOutlivesItsRequest() throws IOException {
        Client client = new Client();
        assertThat(client.ask(SQUARE)).contains("\"upper\": \"9\"");
        assertThat(client.ask(request(2, "bound", "x^2"))).contains("\"exit\": 2");
        assertThat(client.ask(request(3, "bound", "x", "--box", "[0,1]", "--tol", "1")))
                .contains("subdivided");
        assertThat(client.ask(request(4, "bound", "x", "--box", "[0,1]"))).contains("\"upper\": 1.0", "widening");
        assertThat(client.ask(request(5, "prove", "x > 1", "--box", "[0,3]", "--subject-to", "x >= 2")))
                .contains("proved");
        assertThat(client.ask(request(6, "prove", "x > 1", "--box", "[0,3]"))).contains("refuted");
        assertThat(client.close()).isZero();
    }

    @Test
    void aSearchReportsProgressLetsOthersPassAndCanBeCancelled() throws IOException {
        Client client = new Client();
        client.requests.println(ENDLESS);
        assertThat(client.answers.readLine()).startsWith("{\"id\": 1, \"progress\": {\"lower\": ");
        assertThat(client.ask(SQUARE)).startsWith("{\"id\": 9, \"exit\": 0");
        assertThat(client.ask("{\"cancel\": 1}"))
                .startsWith("{\"id\": 1, \"exit\": 3")
                .contains("interrupted");
        assertThat(client.close()).isZero();
    }

    @Test
    void aSearchEndsWithItsClientAndTheFolderGoes() throws IOException {
        Client client = new Client();
        Path folder = Path.of(client.ask("{\"command\": \"folder\"}")
                .replaceFirst(".*\"folder\": \"(.*?)\".*", "$1")
                .replace("\\\\", "\\"));
        Files.writeString(folder.resolve("array.npy"), "left behind");
        client.requests.println(ENDLESS.replace("true", "false"));
        client.answers.close();
        client.close();
        assertThat(folder).doesNotExist();
    }
}
