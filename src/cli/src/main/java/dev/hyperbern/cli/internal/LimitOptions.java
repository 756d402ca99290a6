package dev.hyperbern.cli.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.search.SearchOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every search has. */
final class LimitOptions {
    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Stop searching after this long.")
    @Nullable
    Double seconds;

    @Option(names = "--max-boxes", paramLabel = "N", description = "Stop searching after this many boxes.")
    @Nullable
    Long boxes;

    boolean isSet() {
        return seconds != null || boxes != null;
    }

    SearchOptions options() {
        return options(0, 0);
    }

    /** Half of each limit, for the first of two searches. */
    SearchOptions firstHalf() {
        return options(seconds == null ? 0 : seconds / 2, boxes == null ? 0 : boxes / 2);
    }

    /** Options with these limits, less what has been used. */
    SearchOptions options(double secondsUsed, long boxesUsed) {
        SearchOptions options = SearchOptions.defaults();
        if (seconds != null) {
            if (!(seconds >= 0)) {
                throw new InputException("--time-limit must be at least 0, not " + seconds);
            }
            options = options.withTimeLimit(Duration.ofMillis((long) (1000 * Math.max(0, seconds - secondsUsed))));
        }
        return boxes == null ? options : options.withMaxBoxes(boxes < 1 ? boxes : Math.max(1, boxes - boxesUsed));
    }
}
