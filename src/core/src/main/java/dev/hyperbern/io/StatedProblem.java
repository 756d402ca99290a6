package dev.hyperbern.io;

import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.LiteralProblem;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Problem;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A problem as its file states it. A {@link Problem} has only continuous variables, and a reader may simplify it in ways
 * that hold only for the file's own goal, box and constraints. So to change any of those, pose a {@link Question}.
 */
public interface StatedProblem {
    /**
     * Takes a problem as stated in formulas, so that a question about it reports doubtful names.
     *
     * @param problem the problem
     * @return it, ready for a question
     */
    static StatedProblem of(Problem problem) {
        return LiteralProblem.ofFormulas(problem);
    }

    /**
     * The file's variables.
     *
     * @return their names, with any that {@link #problem} substitutes away
     */
    List<String> variables();

    /**
     * The problem that the file itself poses.
     *
     * @return a problem with the same optimum for the file's own goal
     * @throws InputException if the file has a quotient
     */
    Problem problem();

    /**
     * The problem that answers a question about the file.
     *
     * @param question the goal, and the constraints and bounds to add
     * @param doubts receives whatever may not have been meant as it was read
     * @return a problem with the optimum that the question asks for, unless a doubt says what stands in for it
     * @throws InputException if no polynomial problem on a box has that optimum
     */
    Problem pose(Question question, Consumer<Doubt> doubts);

    /**
     * Tells whether {@link #problem} and {@link #pose} can answer.
     *
     * @return false if the file divides by a variable
     */
    default boolean isPolynomial() {
        return true;
    }

    /**
     * As {@link #pose}, where the file and the further constraints may have quotients. Every binary variable gets the
     * constraint that keeps it 0 or 1, so the result may also be moved to a simplex.
     *
     * @param question the goal, and the constraints and bounds to add
     * @param further constraints to add after the question's
     * @param doubts receives whatever may not have been meant as it was read
     * @return a problem with the optimum that the question asks for, unless a doubt says what stands in for it
     * @throws InputException if no such problem has that optimum
     */
    default FormulaProblem poseFormulas(Question question, List<FormulaConstraint> further, Consumer<Doubt> doubts) {
        FormulaProblem posed = FormulaProblem.of(pose(question, doubts));
        return posed.with(
                posed.objective(),
                Stream.concat(posed.constraints().stream(), further.stream()).toList());
    }

    /**
     * As {@link #poseFormulas}, for a problem that will stay on its box. A binary variable is then taken as an interval
     * where that loses nothing, as by {@link #pose}. Nothing else is multiplied out.
     *
     * @param question the goal, the polynomial constraints and the bounds
     * @param further constraints that may have quotients
     * @param doubts is told of whatever may not be what the user meant
     * @return the problem
     */
    default FormulaProblem poseOnBox(Question question, List<FormulaConstraint> further, Consumer<Doubt> doubts) {
        return poseFormulas(question, further, doubts);
    }
}
