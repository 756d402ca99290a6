package dev.hyperbern.cli.internal.input;

import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.Literals;
import dev.hyperbern.io.StatedProblem;
import dev.hyperbern.io.SystemFiles;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Problem;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The system that a command works on, and its box. */
public final class SystemOptions {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "Equations and inequalities, in one argument or several; or a file, or - for standard input.")
    List<String> inputs = new ArrayList<>();

    @Mixin
    BoxOptions box = new BoxOptions();

    @Option(
            names = "--subject-to",
            paramLabel = "CONSTRAINT",
            description = "A further condition on the roots, such as 'x > 0'. Repeats.")
    List<String> constraints = new ArrayList<>();

    public FormulaProblem read(Terminal terminal) {
        StatedProblem stated = stated(terminal);
        List<FormulaConstraint> further = constraints.stream()
                .flatMap(text -> Literals.formulaConstraints(text, stated.variables()).stream())
                .toList();
        return stated.poseFormulas(
                box.question(Problem.Goal.UNSTATED, List.of(), stated.variables()),
                further,
                doubt -> terminal.warn(doubt.message()));
    }

    private StatedProblem stated(Terminal terminal) {
        for (String input : inputs) {
            if (input.matches("--[a-z][a-z-]+(=.*)?")) {
                throw new InputException("unknown option '" + input + "'");
            }
            if (inputs.size() > 1 && Inputs.namesInput(input)) {
                throw new InputException("'" + input + "' must be the only input; add conditions with --subject-to");
            }
        }
        String first = inputs.getFirst();
        if (first.equals("-")) {
            return SystemFiles.open(terminal.readInput(), "standard input");
        }
        Optional<Path> file = Inputs.file(first);
        if (file.isEmpty() && first.matches("\\p{L}{2}[\\p{L}\\d]{2,}")) {
            terminal.warn("there is no file '" + first + "', so it is read as an expression");
        }
        return file.isPresent()
                ? SystemFiles.open(file.get())
                : SystemFiles.open(joined().getBytes(StandardCharsets.UTF_8), "the system");
    }

    /** Ends each argument but the last with a semicolon, where no comment can hide it. */
    private String joined() {
        return inputs.stream()
                .reduce((above, next) -> above + (above.contains("#") ? "\n;\n" : ";\n") + next)
                .orElseThrow();
    }
}
