package dev.hyperbern.cli.internal.range;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.batch.BatchBounds;
import dev.hyperbern.batch.PolynomialBatch;
import dev.hyperbern.cli.internal.input.ConstraintOptions;
import dev.hyperbern.cli.internal.input.EngineOptions;
import dev.hyperbern.cli.internal.input.Inputs;
import dev.hyperbern.cli.internal.input.ProblemOptions;
import dev.hyperbern.cli.internal.input.SimplexOption;
import dev.hyperbern.cli.internal.terminal.Action;
import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.cli.internal.terminal.Text;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.formula.FormulaRange;
import dev.hyperbern.io.ArrayFiles;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.range.Corners;
import dev.hyperbern.range.RangePlan;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import dev.hyperbern.search.Search;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main job. */
@Command(
        description =
                "Enclose the range of a polynomial or a quotient, on a box or a simplex. The bound is always true.",
        footer = {
            "%nExamples:",
            "  hyperbern bound 'x*y^2 + x*z^2 - 1.1*x + 1' --box '[-1.5,2]'",
            "  hyperbern bound 'x^2 - x*y' --box 'x=[0,1]' --box 'y=[-1,1/3]' --exact --json",
            "  hyperbern bound 'x^4 - x^2' --box '[-1,1]' --tol 1e-9",
            "  hyperbern bound 'u*v/(1 + u)' --simplex '[[0,0],[2,0],[0,1]]'",
            "  hyperbern bound problem.poly --time-limit 60",
            "  hyperbern bound coefficients.npy --box '[0,1]' --explain",
            "  hyperbern bound 'x*y - y^2' --boxes boxes.csv --out bounds.csv",
            "  hyperbern bound jacobians.npy --each --basis 'lagrange(lobatto)' --box '[0,1]' --out bounds.npy"
        })
public final class BoundCommand implements Action {
    @Mixin
    public ProblemOptions input = new ProblemOptions();

    @Mixin
    public SimplexOption simplex = new SimplexOption();

    @Option(names = "--tol", paramLabel = "T", description = "Subdivide until each end is within T of the true one.")
    @Nullable
    Double tolerance;

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Option(names = "--exact", description = "Compute the extreme coefficients in rationals.")
    public boolean exact;

    @Option(names = "--elevate", paramLabel = "K", description = "Raise the Bernstein degree by K on every axis.")
    int elevation;

    @Option(
            names = "--strategy",
            paramLabel = "ROUTE",
            description = "auto (default), dense, streamed, eliminated or pruned.")
    public Strategy strategy = Strategy.AUTO;

    @Option(names = "--explain", description = "Print the plan, its work and its memory, and do not run it.")
    public boolean explain;

    @Option(
            names = "--boxes",
            paramLabel = "FILE",
            description = "Bound on many boxes: a .csv or .npy whose rows hold each variable's lower and upper end.")
    @Nullable
    Path boxes;

    @Option(names = "--each", description = "Axis 0 of the array lists polynomials of one shape; bound each of them.")
    boolean each;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "With --boxes or --each: write a .npy, .json or .csv file.")
    @Nullable
    public Path out;

    @Option(names = "--json", description = "Print one JSON object for each polynomial or box.")
    public boolean json;

    @Mixin
    public EngineOptions engineOptions = new EngineOptions();

    @Mixin
    ClusterOption cluster = new ClusterOption();

    @Override
    public int run(Terminal terminal) {
        Hyperbern engine = engineOptions.engine(terminal).withStrategy(strategy).withElevation(elevation);
        checkOptions();
        return cluster.run(this, engine, terminal, () -> answer(engine, terminal));
    }

    private int answer(Hyperbern engine, Terminal terminal) {
        if (each) {
            return boundBatch(tolerance == null ? engine : terminal.answerWhenInterrupted(engine), terminal);
        }
        List<FormulaProblem> problems =
                input.readFormulas(input.input, terminal, Problem.Goal.UNSTATED, new ConstraintOptions(), simplex);
        int code = ExitCode.DONE;
        for (int k = 0; k < problems.size(); k++) {
            FormulaProblem problem = problems.get(k);
            if (!problem.constraints().isEmpty()) {
                terminal.warn("bound leaves the constraints out, and covers the whole "
                        + (simplex.isGiven() ? "simplex" : "box") + "; minimize and maximize use them");
            }
            if (problems.size() > 1 && !json) {
                terminal.println((k > 0 ? "\n" : "") + "polynomial " + (k + 1));
            }
            FormulaProblem whole = problem.with(problem.objective(), List.of());
            if (cluster.isChosen()) {
                plain(whole, "--cluster");
            }
            if (boxes != null) {
                ProblemOptions.single(problems, "--boxes");
                boundOnBoxes(engine, plain(whole, "--boxes").objective(), boxes, terminal);
            } else if (tolerance != null) {
                Search search = engine.search(terminal.follow(limits.options().withTolerance(tolerance)));
                long start = System.nanoTime();
                RangeOutput range = new RangeOutput(search.range(whole), Text.secondsSince(start));
                code = Math.max(code, range.print(whole.objective(), json, terminal));
            } else if (explain) {
                printPlan(
                        limits.applyTo(cluster.applyTo(engine))
                                .explain(plain(whole, "--explain").objective(), whole.box()),
                        terminal);
            } else {
                Optional<Problem> plain = Optional.of(whole)
                        .filter(_ -> !simplex.isGiven())
                        .flatMap(_ -> limits.applyTo(engine).expand(whole.objective()))
                        .map(polynomial -> Problem.of(polynomial, whole.box()));
                code = Math.max(
                        code,
                        plain.isPresent() ? bound(engine, plain.get(), terminal) : bound(engine, whole, terminal));
            }
        }
        return code;
    }

    private static Problem plain(FormulaProblem problem, String option) {
        return problem.toProblem()
                .orElseThrow(() -> new InputException(option + " goes with a polynomial on a box, not with "
                        + (problem.simplex().isPresent() ? "--simplex" : "a quotient")));
    }

    private void checkOptions() {
        if (simplex.isGiven() && (cluster.isChosen() || boxes != null)) {
            throw new InputException("--simplex does not go with --boxes or --cluster");
        }
        boolean explainsHere = explain && !cluster.isChosen();
        if (each && (exact || explainsHere || boxes != null)) {
            throw new InputException("--each does not go with --exact, --explain or --boxes");
        }
        if (each && tolerance == null && limits.seconds != null) {
            throw new InputException("with --each, --time-limit goes with --tol");
        }
        if (boxes != null && (exact || explainsHere || !input.box.boxes.isEmpty())) {
            throw new InputException("--boxes does not go with --box, --exact or --explain");
        }
        if (tolerance != null && (exact || explain || boxes != null || elevation != 0 || strategy != Strategy.AUTO)) {
            throw new InputException("--tol does not go with --exact, --elevate, --strategy, --explain or --boxes");
        }
        if (tolerance == null && limits.boxes != null) {
            throw new InputException("--max-boxes goes with --tol");
        }
        if (boxes != null && limits.seconds != null) {
            throw new InputException("--time-limit does not go with --boxes");
        }
        if (explain && exact) {
            throw new InputException("--explain describes the floating-point routes, so it does not go with --exact");
        }
        if (out != null) {
            if (boxes == null && !each) {
                throw new InputException(
                        "--out goes with --boxes or --each; for one box, redirect the output of --json");
            }
            ArrayFiles.requireWritable(out);
        }
    }

    private int bound(Hyperbern engine, Problem problem, Terminal terminal) {
        Hyperbern limited = limits.applyTo(terminal.answerWhenInterrupted(cluster.applyTo(engine)));
        long start = System.nanoTime();
        RangeReport report = exact
                ? limited.encloseExactly(problem.objective(), problem.box())
                : limited.enclose(problem.objective(), problem.box());
        double seconds = Text.secondsSince(start);
        Corners corners =
                BoundOutput.shown(engine.corners(problem.objective(), problem.box(), report), report.range(), exact);
        BoundOutput output = new BoundOutput(report, corners, exact, limits.seconds != null, seconds);
        if (json) {
            output.printJson(terminal);
        } else {
            output.printText(terminal);
        }
        return output.finish(terminal);
    }

    private int bound(Hyperbern engine, FormulaProblem problem, Terminal terminal) {
        Search search = terminal.answerWhenInterrupted(engine).search(limits.options());
        long start = System.nanoTime();
        FormulaRange range = exact ? search.encloseExactly(problem) : search.enclose(problem);
        return new FormulaOutput(range, exact, Text.secondsSince(start)).print(json, terminal);
    }

    private int boundBatch(Hyperbern engine, Terminal terminal) {
        PolynomialBatch batch = input.readBatch(terminal);
        Polynomial first = batch.get(0);
        if (first.variables().isEmpty()) {
            terminal.warn("the array has one axis, so each entry is taken as a constant; give each polynomial a row");
        }
        BatchBounds bounds = simplex.simplex(first.variables().size(), input.box)
                .map(domain -> engine.each(batch, domain))
                .orElseGet(() -> engine.each(batch, input.box.over(first, terminal)));
        EachOutput output = tolerance == null
                ? new EachOutput(batch, bounds, false, terminal)
                : new EachOutput(batch, bounds.subdivided(limits.options().withTolerance(tolerance)), true, terminal);
        return out == null ? output.print(json) : output.write(out);
    }

    void printPlan(RangePlan plan, Terminal terminal) {
        if (json) {
            JsonLine line = new JsonLine()
                    .text("strategy", plan.strategy())
                    .count("coefficients", plan.coefficients())
                    .number("flops", plan.flops())
                    .number("bytes", plan.bytes())
                    .number("estimatedSeconds", plan.seconds())
                    .text("plan", plan.description());
            terminal.println(cluster.isChosen() ? line.count("pieces", BigInteger.valueOf(plan.pieces())) : line);
            return;
        }
        terminal.println(Text.field("strategy", plan.strategy()));
        terminal.println(Text.field("plan", plan.description()));
        terminal.println(Text.field("coefficients", Text.count(plan.coefficients())));
        terminal.println(Text.field(
                "work", Quantities.count(plan.flops()) + " operations, " + Quantities.duration(plan.seconds())));
        terminal.println(Text.field("memory", Quantities.bytes(plan.bytes())));
    }

    private void boundOnBoxes(Hyperbern engine, Polynomial polynomial, Path file, Terminal terminal) {
        DoubleHypermatrix bounds = engine.boundOnBoxes(
                polynomial,
                ArrayFiles.readBoxes(file, polynomial.variables(), doubt -> terminal.warn(doubt.message())));
        double[] ends = bounds.data();
        long unbounded = IntStream.range(0, ends.length / 2)
                .filter(box -> !Double.isFinite(ends[2 * box + 1] - ends[2 * box]))
                .count();
        if (unbounded > 0) {
            terminal.warn("doubles overflow on " + unbounded + " of the boxes, so those bounds are true but say little;"
                    + " try --box with --exact");
        }
        if (out == null) {
            for (int i = 0; i < ends.length; i += 2) {
                terminal.println(
                        json ? new JsonLine().bounds(ends[i], ends[i + 1]) : new Interval(ends[i], ends[i + 1]));
            }
            return;
        }
        if (!Inputs.hasExtension(out.toString(), "npy")) {
            // The shortest decimal of a double may lie on its inner side; that of the next one out cannot.
            Arrays.setAll(ends, i -> i % 2 == 0 ? Math.nextDown(ends[i]) : Math.nextUp(ends[i]));
        }
        ArrayFiles.write(bounds, out);
    }
}
