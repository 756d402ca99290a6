package dev.hyperbern.cli.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.polynomial.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The polynomial that a command works on, and its box. */
final class ProblemOptions {
    @Parameters(paramLabel = "INPUT", description = "An expression, a file, or - for standard input.")
    String input = "";

    @Mixin
    BoxOptions box = new BoxOptions();

    List<Problem> read(Terminal terminal) {
        return read(terminal, UnaryOperator.identity());
    }

    /** The change comes before the box, so that variables which it brings in get bounds too. */
    List<Problem> read(Terminal terminal, UnaryOperator<Problem> change) {
        List<Problem> problems = new ArrayList<>();
        for (Problem problem : unboxed(input, terminal)) {
            problems.add(box.apply(change.apply(problem)));
        }
        return problems;
    }

    List<Problem> unboxed(String argument, Terminal terminal) {
        return Inputs.problems(argument, terminal);
    }

    void requireNoBasis() {}

    /** The input's only problem, for an option that has one result. */
    static Problem single(List<Problem> problems, String option) {
        if (problems.size() > 1) {
            throw new InputException(option + " takes one polynomial, but the input has " + problems.size());
        }
        return problems.getFirst();
    }
}
