package dev.hyperbern.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Replays exchanges that were recorded with the released engine. Keys may be added, but none may go or change its type. */
@Timeout(60)
class ReleasedProtocolTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    private static void assertAnswer(JsonNode released, String line) throws IOException {
        // The released Python package tells the protocol's lines from any others by this start.
        assertThat(line).startsWith("{\"id\": ");
        JsonNode now = JSON.readTree(line);
        ReleasedCommandsTest.assertKept(released, now, released.path("exit").asInt() == 0);
        for (int k = 0; k < released.path("results").size(); k++) {
            ReleasedCommandsTest.assertKept(
                    released.get("results").get(k), now.get("results").path(k), false);
        }
        assertThat(now.has("error")).as(line).isEqualTo(released.has("error"));
        assertThat(now.has("progress")).as(line).isEqualTo(released.has("progress"));
        assertThat(now.path("warnings").path(0).isTextual())
                .as(line)
                .isEqualTo(released.path("warnings").path(0).isTextual());
    }

    @Test
    void requestsKeepTheirAnswers() throws IOException {
        ServeTest.Client client = new ServeTest.Client();
        for (JsonNode exchange : ReleasedCommandsTest.recordedIn("second/serve.jsonl")) {
            assertAnswer(
                    exchange.get("answer"), client.ask(exchange.get("request").toString()));
        }
        assertThat(client.close()).isZero();
    }

    @Test
    void progressAndCancellationKeepTheirLines() throws IOException {
        JsonNode exchange =
                ReleasedCommandsTest.recordedIn("second/cancelled.json").getFirst();
        ServeTest.Client client = new ServeTest.Client();
        client.requests.println(exchange.get("request"));
        assertAnswer(exchange.get("progress"), client.answers.readLine());
        assertAnswer(exchange.get("answer"), client.ask(exchange.get("cancel").toString()));
        assertThat(client.close()).isZero();
    }
}
