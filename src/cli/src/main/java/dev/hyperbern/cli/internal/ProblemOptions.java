package dev.hyperbern.cli.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.polynomial.Problem;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The polynomial that a command works on, and its box. */
final class ProblemOptions {
    @Parameters(paramLabel = "INPUT", description = "An expression, a file, or - for standard input.")
    String input = "";

    @Mixin
    BoxOptions box = new BoxOptions();

    List<Problem> read(Terminal terminal) {
        List<Problem> problems = new ArrayList<>();
        for (Problem problem : Inputs.problems(input, terminal)) {
            problems.add(box.apply(problem));
        }
        return problems;
    }

    /** The input's only problem, for an option that has one result. */
    static Problem single(List<Problem> problems, String option) {
        if (problems.size() > 1) {
            throw new InputException(option + " takes one polynomial, but the input has " + problems.size());
        }
        return problems.getFirst();
    }
}
