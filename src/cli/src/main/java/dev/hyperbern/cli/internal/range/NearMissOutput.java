package dev.hyperbern.cli.internal.range;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.cli.internal.terminal.Text;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.search.NearMiss;
import java.util.Locale;
import java.util.Optional;

/** Adds to an answer of infeasible, or of no roots, a point that all but contradicts it. */
record NearMissOutput(Optional<NearMiss> found) {
    static NearMissOutput of(boolean isEmpty, Hyperbern engine, LimitOptions limits, FormulaProblem problem) {
        return new NearMissOutput(isEmpty ? engine.search(limits.options()).nearMiss(problem) : Optional.empty());
    }

    JsonLine addTo(JsonLine line) {
        return found.map(near -> line.raw(
                        "nearMiss", new JsonLine().point("point", near.point()).above("miss", near.miss())))
                .orElse(line);
    }

    void print(Terminal terminal) {
        found.ifPresent(near -> {
            terminal.println(Text.field(
                    "note",
                    String.format(
                            Locale.ROOT,
                            "the point below misses by only about %.1e, so rounded data may be the cause",
                            near.miss())));
            terminal.println(Text.field("near miss", String.join(", ", Text.coordinates(near.point()))));
        });
    }
}
