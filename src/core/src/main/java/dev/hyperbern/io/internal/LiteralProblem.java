package dev.hyperbern.io.internal;

import dev.hyperbern.io.Doubt;
import dev.hyperbern.io.Question;
import dev.hyperbern.io.StatedProblem;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.GraphFormula;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A problem as it was written, so that any question can be laid over it. */
public sealed class LiteralProblem implements StatedProblem permits AlgebraicModel.Stated {
    private final FormulaProblem stated;
    private final Set<String> declared;
    private final Map<String, StatedBounds> bounds;
    private final List<Doubt> readingDoubts;

    LiteralProblem(
            FormulaProblem stated, Set<String> declared, Map<String, StatedBounds> bounds, List<Doubt> readingDoubts) {
        this.stated = stated;
        this.declared = declared;
        this.bounds = bounds;
        this.readingDoubts = readingDoubts;
    }

    /** From formulas, in which only the bounded variables were declared. */
    public static StatedProblem ofFormulas(Problem problem) {
        return ofFormulas(FormulaProblem.of(problem), List.of());
    }

    static StatedProblem ofFormulas(FormulaProblem problem, List<Doubt> doubts) {
        return new LiteralProblem(problem, problem.box().intervals().keySet(), Map.of(), doubts);
    }

    /** From a table or an array, whose names cannot be slips. */
    public static StatedProblem ofData(Problem problem, List<Doubt> doubts) {
        return new LiteralProblem(
                FormulaProblem.of(problem), Set.copyOf(problem.variables()), Map.of(), List.copyOf(doubts));
    }

    /** From another tool's model, whose bounds are part of the problem. */
    static StatedProblem ofModel(FormulaProblem problem, Map<String, StatedBounds> bounds) {
        return new LiteralProblem(problem, bounds.keySet(), bounds, List.of());
    }

    @Override
    public List<String> variables() {
        return stated.variables();
    }

    @Override
    public boolean isPolynomial() {
        return stated.isPolynomial();
    }

    @Override
    public Problem problem() {
        return GraphFormula.requirePolynomials(StatedBounds.withOneSided(this::statedBounds, stated));
    }

    /** The file's own bounds, which a variable that it lacks does not have. */
    final StatedBounds statedBounds(String name) {
        return bounds.getOrDefault(name, StatedBounds.FREE);
    }

    @Override
    public Problem pose(Question question, Consumer<Doubt> doubts) {
        return GraphFormula.requirePolynomials(poseOnBox(question, List.of(), doubts));
    }

    @Override
    public FormulaProblem poseFormulas(Question question, List<FormulaConstraint> further, Consumer<Doubt> doubts) {
        readingDoubts.forEach(doubts);
        return completed(question.applyTo(stated, further), question, doubts);
    }

    /** Reports what is doubtful about a posed problem's names and box, and gives it the bounds that no box can hold. */
    final FormulaProblem completed(FormulaProblem posed, Question question, Consumer<Doubt> doubts) {
        NameDoubts.report(
                posed.variables(),
                name -> declared.contains(name) || question.named().intervals().containsKey(name),
                doubts);
        posed.variables().stream()
                .filter(name -> !declared.contains(name))
                .forEach(name -> reportUndeclared(name, doubts));
        StatedBounds.reportOverrides(this::statedBounds, posed.box(), doubts);
        return StatedBounds.withOneSided(this::statedBounds, posed);
    }

    /** Lets a format say more about a variable that its file does not declare. */
    void reportUndeclared(String name, Consumer<Doubt> doubts) {}
}
