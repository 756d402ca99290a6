package dev.hyperbern.cli.internal.serve;

import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.Failure;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Mention;
import dev.hyperbern.cli.internal.terminal.Messages;
import dev.hyperbern.cli.internal.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request's run of a command, on a terminal of its own, whose output becomes the answer. */
final class Call implements Messages {
    private final Request request;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final List<String> warnings = new ArrayList<>();
    private final Terminal terminal;
    private @Nullable Failure error;

    Call(Request request, Consumer<JsonLine> reports) {
        this.request = request;
        terminal = new Terminal(
                new ByteArrayInputStream(request.input().getBytes(StandardCharsets.UTF_8)),
                output,
                this,
                request.wantsProgress() ? new ProgressLines(request.id(), reports) : null);
    }

    static JsonLine refusal(String id, int code, Failure error) {
        return withError(answer(id, code, List.of(), List.of()), error);
    }

    private static JsonLine withError(JsonLine answer, Failure error) {
        return answer.text("error", error.message())
                .text("fault", error.fault())
                .raw("remedies", error.cures().stream().map(Failure.Cure::json).toList());
    }

    /** Adds the options that the warnings and these other messages name, if they name any. */
    private JsonLine withOptions(JsonLine answer, List<String> others) {
        List<JsonLine> options = Stream.concat(warnings.stream(), others.stream())
                .flatMap(message -> Mention.in(message).stream())
                .distinct()
                .map(mention -> mention.addTo(new JsonLine()))
                .toList();
        return options.isEmpty() ? answer : answer.raw("options", options);
    }

    static JsonLine answer(String id, int code, List<String> results, List<String> warnings) {
        return new JsonLine()
                .raw("id", id)
                .raw("exit", code)
                .raw("results", results)
                .texts("warnings", warnings);
    }

    String id() {
        return request.id();
    }

    /** Does to the command what Ctrl-C would. */
    void cancel() {
        terminal.interrupt();
    }

    JsonLine run(Commands commands) {
        if (terminal.isInterrupted()) {
            return refusal(id(), ExitCode.INTERRUPTED, new Failure("interrupted"));
        }
        List<String> words = new ArrayList<>(request.arguments());
        if (!words.contains("--json")) {
            words.addFirst("--json");
        }
        words.addFirst(request.command());
        int code = commands.run(terminal, words);
        if (error != null) {
            // A command that failed may have printed half a line.
            return withOptions(withError(answer(id(), code, List.of(), warnings), error), List.of(error.fault()));
        }
        List<String> results = output.toString(StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.startsWith("{") ? line : JsonLine.quote(line))
                .toList();
        // A result that was cut short has a reason, which is a message too.
        return withOptions(answer(id(), code, results, warnings), code == ExitCode.LIMIT ? results : List.of());
    }

    @Override
    public synchronized void warning(String message) {
        warnings.add(message);
    }

    @Override
    public void failure(Failure failure) {
        error = failure;
    }
}
