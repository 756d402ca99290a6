package dev.hyperbern.cli.internal.range;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.cli.internal.terminal.Text;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.SearchOptions;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The limits on a bound or a search. */
final class LimitOptions {
    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop after this long, with bounds that are still true.")
    @Nullable
    Double seconds;

    @Option(names = "--max-boxes", paramLabel = "N", description = "Stop searching after this many boxes.")
    @Nullable
    Long boxes;

    /** A plot gets this long even if the search has used all the time. */
    private static final long PLOT_NANOS = 400_000_000;

    /** The limit is on the whole command, so reading the input counts. */
    private final long started = System.nanoTime();

    /** What is left of the limit. */
    private Optional<Duration> timeLimit() {
        if (seconds != null && !(seconds >= 0)) {
            throw new InputException("--time-limit must be at least 0, not " + seconds);
        }
        return Optional.ofNullable(seconds)
                .map(limit -> Duration.ofMillis((long) Math.max(0, 1000 * (limit - Text.secondsSince(started)))));
    }

    SearchOptions options() {
        SearchOptions options =
                timeLimit().map(SearchOptions.defaults()::withTimeLimit).orElse(SearchOptions.defaults());
        return boxes == null ? options : options.withMaxBoxes(boxes);
    }

    /** Tells a plot that starts now when to stop. */
    BooleanSupplier endOfPlot(Terminal terminal) {
        long now = System.nanoTime();
        return () -> System.nanoTime() - now > PLOT_NANOS
                && (terminal.isInterrupted()
                        || timeLimit().filter(Duration::isZero).isPresent());
    }

    Hyperbern applyTo(Hyperbern engine) {
        return timeLimit().map(engine::withTimeLimit).orElse(engine);
    }

    static String reason(Optimum optimum) {
        return withCure(optimum.reason(), optimum.stopReason());
    }

    static String reason(Proof proof) {
        return withCure(proof.reason(), proof.stopReason());
    }

    static String withCure(String reason, Optional<StopReason> cause) {
        return cause.equals(Optional.of(StopReason.MEMORY)) ? reason + "; raise it with JAVA_OPTS=-Xmx..." : reason;
    }
}
