package dev.hyperbern.cli.internal.range;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.cli.internal.input.EngineOptions;
import dev.hyperbern.cli.internal.input.SystemOptions;
import dev.hyperbern.cli.internal.plot.RootPlot;
import dev.hyperbern.cli.internal.plot.Svg;
import dev.hyperbern.cli.internal.terminal.Action;
import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.cli.internal.terminal.Text;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.roots.Root;
import dev.hyperbern.roots.Roots;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code solve}. */
@Command(
        description = "Find every real root of a system in a box, each in a box that holds exactly one.",
        footer = {
            "%nExamples:",
            "  hyperbern solve 'x^3 - 2*x + 1' --box '[-2,2]'",
            "  hyperbern solve 'x^2 + y^2 = 1; y = x^2; x > 0' --box '[-2,2]' --json",
            "  hyperbern solve system.bch --time-limit 10"
        })
public final class SolveCommand implements Action {
    @Mixin
    SystemOptions input = new SystemOptions();

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw a system in two variables in an SVG file.")
    @Nullable
    Path plot;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Mixin
    EngineOptions engineOptions = new EngineOptions();

    @Override
    public int run(Terminal terminal) {
        Hyperbern engine = engineOptions.engine(terminal);
        if (EngineOptions.isDevice(engineOptions.backend)) {
            throw new InputException("solve runs on the CPU only; leave out --backend " + engineOptions.backend);
        }
        Svg.check(plot);
        FormulaProblem system = input.read(terminal);
        RootPlot picture = new RootPlot(system, plot != null, terminal);
        long start = System.nanoTime();
        Roots roots = engine.search(limits.options().withObserver(picture)).solve(system);
        double seconds = Text.secondsSince(start);
        NearMissOutput near = NearMissOutput.of(roots.list().isEmpty(), engine, limits, system);
        if (json) {
            terminal.println(near.addTo(json(roots, seconds)));
        } else {
            print(system, roots, near, seconds, terminal);
        }
        if (plot != null) {
            terminal.flush();
            picture.draw(count(roots), roots, limits.endOfPlot(terminal)).write(plot);
        }
        return !roots.isComplete() ? ExitCode.LIMIT : roots.list().isEmpty() ? ExitCode.REFUTED : ExitCode.DONE;
    }

    private static JsonLine json(Roots roots, double seconds) {
        StringJoiner list = new StringJoiner(", ", "[", "]");
        for (Root root : roots.list()) {
            JsonLine box = new JsonLine();
            root.box().forEach(box::interval);
            JsonLine entry = new JsonLine().raw("box", box).raw("verified", root.isVerified());
            root.exactRoot().ifPresent(point -> entry.point("exactRoot", point));
            list.add(entry.toString());
        }
        JsonLine line = new JsonLine()
                .text("status", roots.isComplete() ? "complete" : "limit")
                .raw("roots", list)
                .raw("boxes", roots.boxes())
                .number("seconds", seconds);
        return roots.isComplete() ? line : line.text("reason", reason(roots));
    }

    private static String reason(Roots roots) {
        return LimitOptions.withCure(roots.reason(), roots.stopReason());
    }

    private static void print(
            FormulaProblem system, Roots roots, NearMissOutput near, double seconds, Terminal terminal) {
        terminal.println(Text.field("status", roots.isComplete() ? "complete" : "limit: " + reason(roots)));
        terminal.println(Text.field("roots", count(roots)));
        int number = 0;
        for (Root root : roots.list()) {
            StringJoiner sides = new StringJoiner(", ");
            root.box().forEach((name, side) -> sides.add(name + " in " + side));
            terminal.println(Text.field(root.isVerified() ? "root " + ++number : "unverified", sides));
            root.exactRoot()
                    .ifPresent(point ->
                            terminal.println(Text.field("exact root", String.join(", ", Text.coordinates(point)))));
        }
        near.print(terminal);
        if (number < roots.list().size()) {
            terminal.println(Text.field("note", note(system, roots)));
        }
        terminal.println(
                Text.field("boxes", Quantities.count((double) roots.boxes()) + " (" + Text.seconds(seconds) + ")"));
    }

    private static String count(Roots roots) {
        long verified = roots.list().stream().filter(Root::isVerified).count();
        long others = roots.list().size() - verified;
        if (others == 0) {
            return verified == 0 ? "none" : verified + " verified, and no others";
        }
        return verified + " verified, and " + others + (others == 1 ? " unverified box" : " unverified boxes");
    }

    private static String note(FormulaProblem system, Roots roots) {
        long equations = system.constraints().stream()
                .filter(constraint -> constraint.relation() == Constraint.Relation.EQUAL)
                .count();
        if (equations < roots.variables().size()) {
            return "there are fewer equations (" + equations + ") than variables ("
                    + roots.variables().size() + "), so the solutions need not be isolated";
        }
        if (roots.isComplete()
                && roots.list().stream()
                        .allMatch(root -> root.isVerified() || root.exactRoot().isPresent())) {
            return "an exact root in an unverified box may be multiple, or have others beside it";
        }
        return roots.isComplete()
                ? "an unverified box may hold a multiple root, a curve of solutions, or nothing"
                : "the unverified boxes include what was still to be searched";
    }
}
