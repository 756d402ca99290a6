package dev.hyperbern.cli.internal.range;

import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.cli.internal.terminal.Text;
import dev.hyperbern.formula.FormulaRange;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.range.Corners;
import java.util.Optional;

/** Prints the result of the bound command on a formula with quotients, or on a simplex. */
record FormulaOutput(FormulaRange found, boolean wantsExact, double seconds) {
    int print(boolean json, Terminal terminal) {
        Optional<RationalInterval> exact = found.exact().filter(_ -> wantsExact);
        String reason = LimitOptions.withCure(found.reason(), found.stopReason());
        Corners corners = BoundOutput.shown(found.corners(), found.range(), wantsExact);
        if (json) {
            JsonLine line = new JsonLine();
            exact.ifPresentOrElse(
                    ends -> line.text("lower", Decimals.fraction(ends.lower()))
                            .text("upper", Decimals.fraction(ends.upper())),
                    () -> line.bounds(found.range().lower(), found.range().upper()));
            line.count("coefficients", found.coefficients())
                    .text("strategy", found.method())
                    .text("backend", found.backend())
                    .number("seconds", seconds)
                    .text("status", reason.isEmpty() ? "optimal" : "limit")
                    .attained(corners.lower().isPresent(), corners.upper().isPresent());
            terminal.println(reason.isEmpty() ? line : line.text("reason", reason));
        } else {
            terminal.println(Text.field(
                    "range",
                    exact.map(BoundOutput::fractions).orElse(found.range().toString())));
            if (reason.isEmpty()) {
                BoundOutput.printEnds(corners, wantsExact, terminal);
            } else {
                terminal.println(Text.field("status", "limit: " + reason));
            }
            terminal.println(Text.field(
                    "coefficients",
                    Text.count(found.coefficients()) + " (" + found.method() + " route, " + found.backend()
                            + " back end, " + Text.seconds(seconds) + ")"));
        }
        if (reason.isEmpty() && !wantsExact && !Double.isFinite(found.range().width())) {
            terminal.warn("doubles overflow here, so the bound is true but says little; try --exact");
        }
        return reason.isEmpty() ? ExitCode.DONE : ExitCode.LIMIT;
    }
}
