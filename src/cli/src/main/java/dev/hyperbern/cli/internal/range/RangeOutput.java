package dev.hyperbern.cli.internal.range;

import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.cli.internal.terminal.Text;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.TrueRange;
import java.math.BigInteger;
import java.util.Arrays;

/** Prints the result of {@code bound --tol}. */
record RangeOutput(TrueRange found, double seconds) {
    int print(Formula formula, boolean json, Terminal terminal) {
        Interval range = found.range();
        if (json) {
            JsonLine line = new JsonLine().bounds(range.lower(), range.upper());
            formula.toPolynomial()
                    .ifPresentOrElse(
                            polynomial -> line.count("coefficients", coefficients(polynomial)),
                            () -> line.raw("coefficients", "null"));
            line.text("strategy", "subdivided")
                    .text("backend", found.maximum().backend())
                    .number("seconds", seconds)
                    .text("status", found.isOptimal() ? "optimal" : "limit")
                    .raw("boxes", found.boxes())
                    .attained(isSettled(found.minimum()), isSettled(found.maximum()));
            inner().addTo(line);
            Optimum stopped = found.minimum().stopReason().isPresent() ? found.minimum() : found.maximum();
            terminal.println(found.isOptimal() ? line : line.text("reason", LimitOptions.reason(stopped)));
        } else {
            terminal.println(Text.field("range", range));
            terminal.println(Text.field("lower end", describe("minimum", found.minimum())));
            terminal.println(Text.field("upper end", describe("maximum", found.maximum())));
            terminal.println(
                    Text.field("boxes", Quantities.count((double) found.boxes()) + " (" + Text.seconds(seconds) + ")"));
        }
        return found.isOptimal() ? ExitCode.DONE : ExitCode.LIMIT;
    }

    private static boolean isSettled(Optimum end) {
        return end.status() == Optimum.Status.OPTIMAL && end.isVerified();
    }

    /** Each search's bounds hold a value that is taken. A box or a simplex is connected, so all between are too. */
    private InnerValues inner() {
        return found.minimum().isVerified() && found.maximum().isVerified()
                ? new InnerValues(
                        /* lower= */ found.minimum().bounds().upper(),
                        /* upper= */ found.maximum().bounds().lower())
                : InnerValues.UNKNOWN;
    }

    private static BigInteger coefficients(Polynomial polynomial) {
        return Arrays.stream(polynomial.degrees())
                .mapToObj(n -> BigInteger.valueOf(n + 1L))
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }

    private static String describe(String extreme, Optimum optimum) {
        return "the true " + extreme + " is in " + optimum.bounds()
                + optimum.point()
                        .map(point -> ", near " + Text.some(Text.coordinates(point)))
                        .orElse("")
                + (optimum.stopReason().isEmpty() ? "" : "; stopped because " + LimitOptions.reason(optimum));
    }
}
