package dev.hyperbern.cli.internal;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.SearchOptions;
import java.math.BigInteger;
import java.util.Arrays;

/** {@code bound --tol}: a search for each end of the range. */
record TrueRange(Optimum minimum, Optimum maximum, double seconds) {
    static TrueRange of(Hyperbern engine, Problem problem, double tolerance, LimitOptions limits, Terminal terminal) {
        Problem unconstrained = Problem.of(problem.objective(), problem.box());
        long start = System.nanoTime();
        Optimum minimum = engine.search(terminal.follow(limits.firstHalf().withTolerance(tolerance)))
                .minimize(unconstrained);
        SearchOptions rest =
                limits.options(Text.secondsSince(start), minimum.boxes()).withTolerance(tolerance);
        return new TrueRange(
                minimum, engine.search(terminal.follow(rest)).maximize(unconstrained), Text.secondsSince(start));
    }

    int print(Polynomial polynomial, String backend, boolean json, Terminal terminal) {
        Interval range = new Interval(minimum.bounds().lower(), maximum.bounds().upper());
        String reason = minimum.reason().isEmpty() ? maximum.reason() : minimum.reason();
        long boxes = minimum.boxes() + maximum.boxes();
        if (json) {
            BigInteger coefficients = Arrays.stream(polynomial.degrees())
                    .mapToObj(n -> BigInteger.valueOf(n + 1L))
                    .reduce(BigInteger.ONE, BigInteger::multiply);
            JsonLine line = new JsonLine()
                    .bounds(range.lower(), range.upper())
                    .count("coefficients", coefficients)
                    .text("strategy", "subdivided")
                    .text("backend", backend)
                    .number("seconds", seconds)
                    .text("status", reason.isEmpty() ? "optimal" : "limit")
                    .raw("boxes", boxes);
            terminal.println(reason.isEmpty() ? line : line.text("reason", reason));
        } else {
            terminal.println(Text.field("range", range));
            terminal.println(Text.field("lower end", describe("minimum", minimum)));
            terminal.println(Text.field("upper end", describe("maximum", maximum)));
            terminal.println(Text.field("boxes", Resources.count((double) boxes) + " (" + Text.seconds(seconds) + ")"));
        }
        return reason.isEmpty() ? ExitCode.DONE : ExitCode.LIMIT;
    }

    private static String describe(String extreme, Optimum optimum) {
        return "the true " + extreme + " is in " + optimum.bounds()
                + optimum.point()
                        .map(point -> ", near " + Text.some(Text.coordinates(point)))
                        .orElse("")
                + (optimum.reason().isEmpty() ? "" : "; stopped because " + optimum.reason());
    }
}
