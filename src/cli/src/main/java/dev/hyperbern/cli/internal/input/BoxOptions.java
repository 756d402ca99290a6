package dev.hyperbern.cli.internal.input;

import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.io.Doubt;
import dev.hyperbern.io.Question;
import dev.hyperbern.io.StatedProblem;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The {@code --box} options, laid over what a file says. */
public final class BoxOptions {
    @Option(
            names = "--box",
            paramLabel = "BOX",
            description = "'[-1,2]' for every variable, or 'x=[0,1]' for one. Repeats, and overrides the file.")
    public List<String> boxes = new ArrayList<>();

    public Problem apply(Problem problem, Terminal terminal) {
        return StatedProblem.of(problem)
                .pose(
                        question(problem.goal(), List.of(), problem.variables()),
                        doubt -> terminal.warn(doubt.message()));
    }

    /** The box for a polynomial that comes with none. */
    public Box over(Polynomial polynomial, Terminal terminal) {
        return apply(Problem.of(polynomial, Box.empty()), terminal).box();
    }

    /** The stated problem on these boxes. Binary variables may be relaxed. */
    FormulaProblem pose(
            StatedProblem stated, Problem.Goal goal, List<FormulaConstraint> further, Consumer<Doubt> doubts) {
        List<String> variables = new ArrayList<>(stated.variables());
        further.forEach(constraint -> variables.addAll(constraint.formula().variables()));
        return stated.poseOnBox(question(goal, List.of(), variables), further, doubts);
    }

    Question question(Problem.Goal goal, List<Constraint> constraints, List<String> variables) {
        Question question = Question.of(goal, constraints);
        for (String text : boxes) {
            question = question.withBounds(text, "--box", variables);
        }
        return question;
    }
}
