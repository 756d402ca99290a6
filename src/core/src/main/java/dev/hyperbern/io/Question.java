package dev.hyperbern.io;

import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.BoundsReader;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.GraphFormula;
import dev.hyperbern.text.internal.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What is asked about a file's problem, beyond what the file says.
 *
 * @param goal the end of the objective's range that matters; {@code UNSTATED} if both do
 * @param constraints further constraints
 * @param everyVariable an interval that replaces the bounds of all variables
 * @param named intervals that replace both of those
 */
public record Question(
        Problem.Goal goal, List<Constraint> constraints, Optional<RationalInterval> everyVariable, Box named) {
    /**
     * Copies the constraints.
     *
     * @param goal the end of the objective's range that matters
     * @param constraints further constraints
     * @param everyVariable an interval for all variables
     * @param named intervals by name
     */
    public Question {
        constraints = List.copyOf(constraints);
    }

    /**
     * Asks a question that keeps the file's bounds.
     *
     * @param goal the end of the objective's range that matters
     * @param constraints further constraints
     * @return the question
     */
    public static Question of(Problem.Goal goal, List<Constraint> constraints) {
        return new Question(goal, constraints, Optional.empty(), Box.empty());
    }

    /**
     * Adds bounds from text. A named interval beats one for every variable, in whichever order they are added.
     *
     * @param text {@code [-1,2]} for every variable, or such as {@code x=[0,1]; y,z in [2,3]}
     * @param name what messages call the text
     * @param variables the problem's variables; those of this question's constraints may be named too
     * @return the question with those bounds
     * @throws InputException if the text is malformed, or names an unknown variable
     */
    public Question withBounds(String text, String name, List<String> variables) {
        return BoundsReader.read(new Source(name, text), this, variables);
    }

    /**
     * Lays the constraints and bounds over a problem.
     *
     * @param problem a problem whose variables are all continuous
     * @return the problem with them, and with its own goal
     */
    public Problem applyTo(Problem problem) {
        return GraphFormula.requirePolynomials(applyTo(FormulaProblem.of(problem), List.of()));
    }

    /**
     * Lays the constraints, some further ones, and the bounds over a problem on a box.
     *
     * @param problem the problem
     * @param further constraints that may have quotients
     * @return the problem with all of them
     */
    public FormulaProblem applyTo(FormulaProblem problem, List<FormulaConstraint> further) {
        List<FormulaConstraint> all = new ArrayList<>(problem.constraints());
        constraints.forEach(constraint -> all.add(FormulaConstraint.of(constraint)));
        all.addAll(further);
        FormulaProblem constrained = problem.with(problem.objective(), all);
        Map<String, RationalInterval> box = new LinkedHashMap<>(problem.box().intervals());
        everyVariable.ifPresent(interval -> constrained.variables().forEach(name -> box.put(name, interval)));
        box.putAll(named.intervals());
        return constrained.withBox(Box.of(box));
    }
}
