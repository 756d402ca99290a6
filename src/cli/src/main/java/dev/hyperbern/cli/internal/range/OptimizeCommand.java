package dev.hyperbern.cli.internal.range;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.cli.internal.input.ConstraintOptions;
import dev.hyperbern.cli.internal.input.EngineOptions;
import dev.hyperbern.cli.internal.input.ProblemOptions;
import dev.hyperbern.cli.internal.input.SimplexOption;
import dev.hyperbern.cli.internal.plot.Svg;
import dev.hyperbern.cli.internal.terminal.Action;
import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.cli.internal.terminal.Text;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchOptions;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code minimize} and {@code maximize}. */
@Command(
        description =
                "Find the global optimum of a polynomial or a quotient, with true bounds and a point that attains it.",
        footer = {
            "%nExamples:",
            "  hyperbern ${COMMAND-NAME} 'x^4 - 3*x^2 + x' --box '[-2,2]'",
            "  hyperbern ${COMMAND-NAME} 'x + y' --box '[-2,2]' --subject-to 'x^2 + y^2 <= 1' --json",
            "  hyperbern ${COMMAND-NAME} 'u*v/(1 + u)' --simplex unit --all",
            "  hyperbern ${COMMAND-NAME} problem.poly --tol 1e-9 --time-limit 10 --plot search.svg"
        })
public final class OptimizeCommand implements Action {
    private final boolean maximize;

    @Mixin
    public ProblemOptions input = new ProblemOptions();

    @Mixin
    public SimplexOption simplex = new SimplexOption();

    @Option(names = "--all", description = "Also list a box around every point where the optimum is attained.")
    boolean all;

    @Option(names = "--tol", paramLabel = "T", description = "Stop when the bounds are this close (default: 1e-6).")
    double tolerance = SearchOptions.defaults().tolerance();

    @Option(
            names = "--rtol",
            paramLabel = "R",
            description = "Or when they are this share of the optimum's size apart.")
    double relativeTolerance;

    @Mixin
    public ConstraintOptions constraints = new ConstraintOptions();

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    public PlotOption plot = new PlotOption();

    @Option(names = "--json", description = "Print one JSON object for each polynomial.")
    public boolean json;

    @Mixin
    public EngineOptions engineOptions = new EngineOptions();

    public OptimizeCommand(boolean maximize) {
        this.maximize = maximize;
    }

    @Override
    public int run(Terminal terminal) {
        Hyperbern engine = engineOptions.engine(terminal);
        Svg.check(plot.file);
        List<FormulaProblem> problems = input.readFormulas(
                input.input, terminal, maximize ? Problem.Goal.MAXIMIZE : Problem.Goal.MINIMIZE, constraints, simplex);
        int code = ExitCode.DONE;
        int number = 0;
        for (FormulaProblem problem :
                plot.file == null ? problems : List.of(ProblemOptions.single(problems, "--plot"))) {
            number++;
            if (problems.size() > 1 && !json) {
                terminal.println("polynomial " + number);
            }
            code = Math.max(code, solve(engine, problem, terminal));
        }
        return code;
    }

    private String describe(Optimum optimum) {
        return switch (optimum.status()) {
            case OPTIMAL ->
                optimum.isVerified()
                        ? "optimal"
                        : "unverified: an exact solution beside the point could be neither proved nor excluded";
            case INFEASIBLE -> "infeasible: no point of the " + simplex.domain() + " satisfies the constraints";
            case LIMIT -> "limit: " + LimitOptions.reason(optimum);
        };
    }

    private int solve(Hyperbern engine, FormulaProblem problem, Terminal terminal) {
        SearchOptions options = limits.options()
                .withTolerance(tolerance)
                .withRelativeTolerance(relativeTolerance)
                .withEqualityTolerance(constraints.equalityTolerance);
        Search search = engine.search(plot.follow(options, problem, terminal));
        long start = System.nanoTime();
        Optional<OptimizersOutput> every = !all
                ? Optional.empty()
                : Optional.of(
                        maximize
                                ? new OptimizersOutput(search.maximizers(problem), "maximizers")
                                : new OptimizersOutput(search.minimizers(problem), "minimizers"));
        Optimum optimum = every.map(output -> output.found().optimum())
                .orElseGet(() -> maximize ? search.maximize(problem) : search.minimize(problem));
        double seconds = Text.secondsSince(start);
        String status = optimum.status().name().toLowerCase(Locale.ROOT);
        String extreme = maximize ? "maximum" : "minimum";
        boolean approximate = ConstraintOptions.hasEqualities(problem) || !optimum.isPointExact();
        NearMissOutput near = NearMissOutput.of(optimum.status() == Optimum.Status.INFEASIBLE, engine, limits, problem);
        if (json) {
            JsonLine line = new JsonLine()
                    .text("status", status)
                    .bounds(optimum.bounds().lower(), optimum.bounds().upper());
            if (approximate) {
                line.raw("verified", optimum.isVerified());
            }
            constraints.finish(
                    line, approximate, optimum.point(), optimum.boxes(), seconds, LimitOptions.reason(optimum));
            every.ifPresent(output -> output.addTo(line));
            terminal.println(near.addTo(line));
        } else {
            terminal.println(Text.field("status", describe(optimum)));
            if (optimum.status() != Optimum.Status.INFEASIBLE) {
                terminal.println(Text.field(extreme, optimum.bounds()));
            }
            if (problem.goal() == (maximize ? Problem.Goal.MINIMIZE : Problem.Goal.MAXIMIZE)) {
                terminal.println(
                        Text.field("note", "this is the " + extreme + ", though the file asks for the opposite"));
            }
            every.ifPresent(output -> output.print(terminal));
            near.print(terminal);
            constraints.finish(terminal, approximate, optimum.point(), optimum.boxes(), seconds);
        }
        if (!optimum.isVerified()) {
            terminal.warn(
                    "the point meets the equalities only to --eq-tol, and no exact solution was proved to lie beside it; so the "
                            + (maximize ? "lower" : "upper") + " bound is just its value, and the true " + extreme
                            + " may be " + (maximize ? "lower" : "higher"));
        }
        plot.draw(
                extreme + (optimum.point().isPresent() ? " in " + optimum.bounds() : ": " + status),
                optimum.point(),
                limits.endOfPlot(terminal),
                terminal);
        return switch (optimum.status()) {
            case OPTIMAL -> ExitCode.DONE;
            case INFEASIBLE -> ExitCode.REFUTED;
            case LIMIT -> ExitCode.LIMIT;
        };
    }
}
