package dev.hyperbern.cli.internal.range;

import dev.hyperbern.batch.BatchBounds;
import dev.hyperbern.batch.BatchReport;
import dev.hyperbern.batch.PolynomialBatch;
import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.Interval;
import java.nio.file.Path;

/**
 * Prints or writes the results of {@code bound --each}.
 *
 * @param subdivided whether there is a tolerance, and so a status to each bound
 */
record EachOutput(PolynomialBatch batch, BatchBounds bounds, boolean subdivided, Terminal terminal) {
    /** The lines between two checks that someone still reads them. */
    private static final int LINES_PER_FLUSH = 1 << 12;

    int write(Path file) {
        return finish(bounds.write(file));
    }

    int print(boolean json) {
        // Lines cannot be taken back, so a bad entry must show before the first.
        batch.requireFinite();
        return finish(bounds.forEach((index, range, finished) -> {
            terminal.println(json ? json(range, finished) : finished ? range : range + " limit");
            if ((index + 1) % LINES_PER_FLUSH == 0 && !terminal.flush()) {
                throw new InputException("cannot write to standard output");
            }
        }));
    }

    private JsonLine json(Interval range, boolean finished) {
        JsonLine line = new JsonLine().bounds(range.lower(), range.upper());
        return subdivided ? line.text("status", finished ? "optimal" : "limit").attained(finished, finished) : line;
    }

    private int finish(BatchReport report) {
        return finish(report, batch, subdivided, terminal);
    }

    /** Adds any warning, and returns the exit code. */
    static int finish(BatchReport report, PolynomialBatch batch, boolean subdivided, Terminal terminal) {
        String share = " of the " + batch.count() + " bounds";
        if (report.unfinished() > 0) {
            terminal.warn("a limit on time, boxes or precision kept " + report.unfinished() + share
                    + " from the tolerance; they are true all the same");
            return ExitCode.LIMIT;
        }
        if (!subdivided && report.loose() > 0) {
            terminal.warn("rounding or overflow loosened " + report.loose() + share + ", which are true all the same");
        }
        return ExitCode.DONE;
    }
}
