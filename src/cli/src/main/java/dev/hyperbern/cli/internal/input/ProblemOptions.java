package dev.hyperbern.cli.internal.input;

import dev.hyperbern.basis.Basis;
import dev.hyperbern.batch.PolynomialBatch;
import dev.hyperbern.cli.internal.terminal.Cures;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.io.Doubt;
import dev.hyperbern.io.Polynomials;
import dev.hyperbern.io.ProblemFiles;
import dev.hyperbern.io.StatedProblem;
import dev.hyperbern.io.TableLayout;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Problem;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The polynomial that a command works on, and its box. */
public final class ProblemOptions {
    /** Heuristic: most of a minute of work that the size of the file gives no warning of. */
    private static final double MOST_COORDINATES = 4e6;

    private static final String AS_ARRAY = "--table array if it is an array of coefficients";

    @Parameters(paramLabel = "INPUT", description = "An expression, a file, or - for standard input.")
    public String input = "";

    @Mixin
    public BoxOptions box = new BoxOptions();

    @Option(
            names = "--basis",
            paramLabel = "BASIS",
            description = "The basis of an array, such as chebyshev-t; one for all axes, or one for each.")
    List<String> bases = new ArrayList<>();

    @Option(
            names = "--table",
            paramLabel = "LAYOUT",
            description = "What a CSV table holds: terms, one to a row, or an array of coefficients.")
    TableLayout layout = TableLayout.UNSTATED;

    /** For a command that needs polynomials, and is about both ends of the range. */
    public List<Problem> read(Terminal terminal) {
        return pose(stated(input, terminal), terminal, (stated, doubts) -> {
            Problem posed = stated.pose(box.question(Problem.Goal.UNSTATED, List.of(), stated.variables()), doubts);
            return new Problem(
                    inBases(Formula.of(posed.objective())).toPolynomial().orElseThrow(),
                    posed.goal(),
                    posed.box(),
                    posed.constraints());
        });
    }

    public List<FormulaProblem> readFormulas(
            String argument,
            Terminal terminal,
            Problem.Goal goal,
            ConstraintOptions constraints,
            SimplexOption simplex) {
        return pose(stated(argument, terminal), terminal, goal, constraints, simplex);
    }

    public List<FormulaProblem> pose(
            List<StatedProblem> all,
            Terminal terminal,
            Problem.Goal goal,
            ConstraintOptions constraints,
            SimplexOption simplex) {
        return pose(all, terminal, (stated, doubts) -> {
            List<FormulaConstraint> further = constraints.over(stated.variables());
            FormulaProblem posed = simplex.isGiven()
                    ? simplex.pose(stated, goal, further, box, doubts)
                    : box.pose(stated, goal, further, doubts);
            return posed.with(inBases(posed.objective()), posed.constraints());
        });
    }

    private static <P> List<P> pose(
            List<StatedProblem> all, Terminal terminal, BiFunction<StatedProblem, Consumer<Doubt>, P> posing) {
        double coordinates = (double) all.size() * all.getFirst().variables().size();
        if (all.size() > 1 && coordinates > MOST_COORDINATES) {
            throw new LimitException(
                    "the input has " + Quantities.count(all.size()) + " polynomials, and the answer for each lists all "
                            + Quantities.count(all.getFirst().variables().size())
                            + " variables, which passes the limit of " + Quantities.count(MOST_COORDINATES)
                            + " in all; split the file, so that each part has only the variables that it uses");
        }
        // The polynomials of a system share their variables, and so their doubts.
        Set<Doubt> doubts = new LinkedHashSet<>();
        List<P> problems = new ArrayList<>();
        for (StatedProblem stated : all) {
            problems.add(posing.apply(stated, doubts::add));
        }
        for (Doubt doubt : doubts) {
            boolean headless = doubt.kind() == Doubt.Kind.HEADLESS_TABLE;
            terminal.warn(doubt.message() + (headless ? "; say --table terms, or " + AS_ARRAY : ""));
        }
        return problems;
    }

    /** The input as an array whose axis 0 lists polynomials. */
    public PolynomialBatch readBatch(Terminal terminal) {
        if (!Inputs.namesInput(input)
                || Inputs.hasExtension(input, "poly|bch|mbx|pip|phc|gms")
                || layout == TableLayout.TERMS) {
            throw new InputException(
                    "--each takes an array of coefficients: a .npy, .json or .csv file, inline JSON, or -");
        }
        PolynomialBatch batch = Inputs.batch(input, terminal);
        return bases.isEmpty()
                ? batch
                : batch.inBases(bases.stream().map(Basis::parse).toList());
    }

    private List<StatedProblem> stated(String argument, Terminal terminal) {
        try {
            return Inputs.stated(argument, layout, terminal);
        } catch (InputException e) {
            if (layout == TableLayout.UNSTATED && isArrayTable(argument)) {
                throw new InputException(Cures.message(e) + "\nThe table was read as terms; say " + AS_ARRAY, e);
            }
            throw e;
        }
    }

    private static boolean isArrayTable(String argument) {
        try {
            return Inputs.hasExtension(argument, "csv|tsv")
                    && Inputs.file(argument)
                            .filter(Files::isRegularFile)
                            .map(file -> ProblemFiles.open(file, TableLayout.ARRAY))
                            .isPresent();
        } catch (InputException noArray) {
            return false;
        }
    }

    private Formula inBases(Formula objective) {
        if (bases.isEmpty()) {
            return objective;
        }
        List<Basis> parsed = bases.stream().map(Basis::parse).toList();
        return objective
                .toPolynomial()
                .flatMap(polynomial -> Polynomials.inBases(polynomial, parsed))
                .map(Formula::of)
                .orElseThrow(() -> new InputException(
                        "--basis goes with an array of coefficients, but the input was read as terms or"
                                + " a formula; give the array, with one axis for each variable, as .npy or JSON"));
    }

    /** The input's only problem, for an option that has one result. */
    public static <P> P single(List<P> problems, String option) {
        if (problems.size() > 1) {
            throw new InputException(option + " takes one polynomial, but the input has " + problems.size());
        }
        return problems.getFirst();
    }
}
