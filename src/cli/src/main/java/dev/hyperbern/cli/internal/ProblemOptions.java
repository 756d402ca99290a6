package dev.hyperbern.cli.internal;

import dev.hyperbern.basis.Basis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.DensePolynomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The polynomial that a command works on, and its box. */
final class ProblemOptions {
    @Parameters(paramLabel = "INPUT", description = "An expression, a file, or - for standard input.")
    String input = "";

    @Mixin
    BoxOptions box = new BoxOptions();

    @Option(
            names = "--basis",
            paramLabel = "BASIS",
            description = "The basis of an array, such as chebyshev-t; one for all axes, or one for each.")
    List<String> bases = new ArrayList<>();

    List<Problem> read(Terminal terminal) {
        return read(terminal, UnaryOperator.identity());
    }

    /** The change comes before the box, so that variables which it brings in get bounds too. */
    List<Problem> read(Terminal terminal, UnaryOperator<Problem> change) {
        List<Problem> problems = new ArrayList<>();
        for (Problem problem : unboxed(input, terminal)) {
            problems.add(box.apply(change.apply(problem), terminal));
            if (InputFiles.extension(input).equals("pip")
                    && !problems.getLast()
                            .box()
                            .intervals()
                            .entrySet()
                            .containsAll(problem.box().intervals().entrySet())) {
                terminal.warn("--box overrides bounds of the file; a binary variable that it names is then continuous");
            }
        }
        return problems;
    }

    List<Problem> unboxed(String argument, Terminal terminal) {
        List<Problem> problems = Inputs.problems(argument, terminal);
        if (bases.isEmpty()) {
            return problems;
        }
        List<Basis> parsed = bases.stream().map(Basis::parse).toList();
        Polynomial polynomial = switch (Representation.of(problems.getFirst().objective())) {
            case DensePolynomial dense -> new DensePolynomial(dense.coefficients(), parsed, null);
            case SparsePolynomial sparse when sparse.isFromArray() -> Polynomial.of(sparse.toArray(), parsed);
            case SparsePolynomial _ -> throw basisNeedsArray();
        };
        return List.of(Problem.of(polynomial, Box.empty()));
    }

    static InputException basisNeedsArray() {
        return new InputException("--basis goes with a .npy or JSON array of coefficients");
    }

    /** The input's only problem, for an option that has one result. */
    static Problem single(List<Problem> problems, String option) {
        if (problems.size() > 1) {
            throw new InputException(option + " takes one polynomial, but the input has " + problems.size());
        }
        return problems.getFirst();
    }
}
