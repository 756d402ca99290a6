package dev.hyperbern.cli.internal.range;

import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.cli.internal.terminal.Text;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.range.Corners;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Prints the result of {@code bound} on one box.
 *
 * @param wantsExact whether the user asked for rationals, which a bound that was cut short does not have
 */
record BoundOutput(RangeReport report, Corners corners, boolean wantsExact, boolean hasTimeLimit, double seconds) {
    /** A widening above this share of the width deserves a word. */
    private static final double LOOSE = 1e-6;

    private Optional<RationalInterval> exact() {
        return wantsExact ? report.exact() : Optional.empty();
    }

    private boolean isOptimal() {
        return report.stopReason().isEmpty() && (!wantsExact || report.exact().isPresent());
    }

    private String reason() {
        return switch (report.stopReason().orElse(StopReason.TIME_LIMIT)) {
            case INTERRUPTED -> "it was interrupted";
            case MEMORY -> "the heap was full; raise it with JAVA_OPTS=-Xmx...";
            default ->
                report.stopReason().isEmpty()
                        ? "the exact ends could not be found within the limits"
                        : hasTimeLimit
                                ? "the time limit was reached"
                                : "it stopped after 10 s; allow more with --time-limit SECONDS";
        };
    }

    void printJson(Terminal terminal) {
        JsonLine line = new JsonLine();
        exact().ifPresentOrElse(
                        ends -> line.text("lower", Decimals.fraction(ends.lower()))
                                .text("upper", Decimals.fraction(ends.upper())),
                        () -> line.bounds(report.range().lower(), report.range().upper()));
        line.count("coefficients", report.coefficients())
                .text("strategy", report.strategy())
                .text("backend", report.backend())
                .number("seconds", seconds)
                .number("widening", report.widening())
                .raw("lowerIndex", report.lowerIndex())
                .raw("upperIndex", report.upperIndex())
                .text("status", isOptimal() ? "optimal" : "limit")
                .attained(
                        isOptimal() && corners.lower().isPresent(),
                        isOptimal() && corners.upper().isPresent());
        if (report.strategy() == Strategy.PRUNED || !isOptimal()) {
            attained().addTo(line);
        }
        terminal.println(isOptimal() ? line : line.text("reason", reason()));
    }

    private InnerValues attained() {
        return report.attained()
                .map(values -> new InnerValues(values.lower(), values.upper()))
                .orElse(InnerValues.UNKNOWN);
    }

    static String fractions(RationalInterval ends) {
        return "[" + Decimals.fraction(ends.lower()) + ", " + Decimals.fraction(ends.upper()) + "]";
    }

    void printText(Terminal terminal) {
        String range = exact().map(BoundOutput::fractions).orElse(report.range().toString());
        terminal.println(Text.field("range", range));
        if (isOptimal()) {
            printEnds(corners, wantsExact, terminal);
        } else {
            terminal.println(Text.field("status", "limit: " + reason()));
        }
        if (attained().isKnown()) {
            terminal.println(Text.field("attained", attained()));
        }
        terminal.println(Text.field(
                "coefficients",
                Text.count(report.coefficients()) + " (" + report.strategy() + " route, " + report.backend()
                        + " back end, " + Text.seconds(seconds) + ")"));
    }

    /** An end that overflowed in doubles is not within rounding of anything. */
    static Corners shown(Corners corners, Interval range, boolean wantsExact) {
        return wantsExact || Double.isFinite(range.width()) ? corners : new Corners(Optional.empty(), Optional.empty());
    }

    static void printEnds(Corners corners, boolean wantsExact, Terminal terminal) {
        terminal.println(Text.field("lower end", describe(corners.lower(), wantsExact, "minimum", "higher")));
        terminal.println(Text.field("upper end", describe(corners.upper(), wantsExact, "maximum", "lower")));
    }

    private static String describe(
            Optional<Map<String, BigFraction>> corner, boolean wantsExact, String extreme, String direction) {
        if (corner.isEmpty()) {
            return "not shown to be attained at a corner; the true " + extreme + " may be " + direction
                    + " (see --tol)";
        }
        String place = corner.get().isEmpty() ? "" : ": " + Text.some(Text.coordinates(corner.get()));
        return "the true " + extreme + (wantsExact ? "" : " up to rounding") + ", attained at a corner" + place;
    }

    /** Adds any warning, and returns the exit code. */
    int finish(Terminal terminal) {
        double width = report.range().width();
        if (!isOptimal()) {
            return ExitCode.LIMIT;
        }
        if (!wantsExact && !Double.isFinite(width)) {
            terminal.warn("doubles overflow here, so the bound is true but says little; try --exact");
        } else if (report.widening() > LOOSE * width && report.widening() > Double.MIN_NORMAL) {
            terminal.warn(String.format(
                    Locale.ROOT, "rounding widened each end by %.3g; --exact avoids that", report.widening()));
        }
        return ExitCode.DONE;
    }
}
