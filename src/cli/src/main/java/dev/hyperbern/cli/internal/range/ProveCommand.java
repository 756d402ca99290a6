package dev.hyperbern.cli.internal.range;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.cli.internal.input.ConstraintOptions;
import dev.hyperbern.cli.internal.input.EngineOptions;
import dev.hyperbern.cli.internal.input.Inputs;
import dev.hyperbern.cli.internal.input.ProblemOptions;
import dev.hyperbern.cli.internal.input.SimplexOption;
import dev.hyperbern.cli.internal.plot.Svg;
import dev.hyperbern.cli.internal.terminal.Action;
import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.cli.internal.terminal.Text;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.Literals;
import dev.hyperbern.io.StatedClaim;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.SearchOptions;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Decides an inequality. */
@Command(
        description =
                "Prove an inequality on a box or a simplex, or refute it with a point checked in exact arithmetic.",
        footer = {
            "%nExamples:",
            "  hyperbern prove 'x^2 - 2*x + 1.000001 > 0' --box '[0,2]'",
            "  hyperbern prove 'x*y <= 0.26' --box '[0,1]' --subject-to 'x + y <= 1'",
            "  hyperbern prove 'x + 1/x >= 2' --box '[0.1,10]'",
            "  hyperbern prove 'coefficients.npy >= -40' --box '[0,1]'"
        })
public final class ProveCommand implements Action {
    private static final Pattern FILE_AGAINST_NUMBER = Pattern.compile("(.+?)\\s*(<=|>=|<|>)([^<>=]+)");

    @Mixin
    public ProblemOptions input = new ProblemOptions();

    @Mixin
    public SimplexOption simplex = new SimplexOption();

    @Mixin
    public ConstraintOptions constraints = new ConstraintOptions();

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    public PlotOption plot = new PlotOption();

    @Option(names = "--json", description = "Print a JSON object.")
    public boolean json;

    @Mixin
    public EngineOptions engineOptions = new EngineOptions();

    @Override
    public int run(Terminal terminal) {
        Hyperbern engine = engineOptions.engine(terminal);
        Svg.check(plot.file);
        Posed claim = claim(terminal);
        FormulaProblem problem = claim.problem();
        SearchOptions options = limits.options().withEqualityTolerance(constraints.equalityTolerance);

        long start = System.nanoTime();
        Proof proof = engine.search(plot.follow(options, problem, terminal)).prove(problem, claim.relation());
        double seconds = Text.secondsSince(start);
        String status = proof.status().name().toLowerCase(Locale.ROOT);
        String reason = LimitOptions.reason(proof);
        boolean approximate =
                !proof.isPointRounded() && (ConstraintOptions.hasEqualities(problem) || !proof.isPointExact());
        boolean vacuous = proof.margin().lower() == Double.POSITIVE_INFINITY;
        NearMissOutput near = NearMissOutput.of(vacuous, engine, limits, problem);
        if (json) {
            JsonLine line = new JsonLine()
                    .text("status", status)
                    .bounds(proof.margin().lower(), proof.margin().upper());
            constraints.finish(line, approximate, proof.point(), proof.boxes(), seconds, reason);
            proof.touchingPoint().ifPresent(point -> line.point("touchingPoint", point));
            terminal.println(near.addTo(proof.isPointRounded() ? line.raw("pointRounded", true) : line));
        } else {
            terminal.println(Text.field("status", status + (reason.isEmpty() ? "" : ": " + reason)));
            terminal.println(Text.field(
                    "least margin",
                    vacuous
                            ? "none: no point of the " + simplex.domain() + " satisfies the constraints"
                            : proof.margin()));
            proof.touchingPoint()
                    .ifPresent(point -> terminal.println(
                            Text.field("sides", "seem to touch near " + String.join(", ", Text.coordinates(point)))));
            near.print(terminal);
            if (proof.isPointRounded()) {
                terminal.println(Text.field("fails", "only at irrational points; one is rounded below"));
            }
            constraints.finish(terminal, approximate, proof.point(), proof.boxes(), seconds);
        }
        plot.draw("left side less right side: " + status, proof.point(), limits.endOfPlot(terminal), terminal);
        return switch (proof.status()) {
            case PROVED -> ExitCode.DONE;
            case REFUTED -> ExitCode.REFUTED;
            case UNDECIDED -> ExitCode.LIMIT;
        };
    }

    /** The statement that a problem's objective compares with zero in a given way. */
    private record Posed(FormulaProblem problem, Constraint.Relation relation) {}

    /** The claim is a comparison, a file that holds one, or a file's objective compared with a number. */
    private Posed claim(Terminal terminal) {
        Matcher against = FILE_AGAINST_NUMBER.matcher(input.input);
        boolean compared = against.matches() && Inputs.namesInput(against.group(1));
        if (!compared && Inputs.holdsArray(input.input)) {
            throw new InputException("say what to prove about the array, as in '" + input.input + " >= 0'");
        }
        if (!compared) {
            StatedClaim claim = Inputs.claim(input.input, terminal);
            return new Posed(
                    input.pose(List.of(claim.problem()), terminal, Problem.Goal.UNSTATED, constraints, simplex)
                            .getFirst(),
                    claim.relation());
        }
        // A claim that the objective stays above a number is about its minimum.
        Problem.Goal goal = against.group(2).startsWith(">") ? Problem.Goal.MINIMIZE : Problem.Goal.MAXIMIZE;
        FormulaProblem problem = ProblemOptions.single(
                input.readFormulas(against.group(1), terminal, goal, constraints, simplex), "prove");
        Formula number = Formula.of(Polynomial.constant(Literals.number(against.group(3), "the right side")));
        return new Posed(
                problem.with(problem.objective().minus(number), problem.constraints()),
                Constraint.Relation.of(against.group(2)));
    }
}
