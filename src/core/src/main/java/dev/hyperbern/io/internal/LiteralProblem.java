package dev.hyperbern.io.internal;

import dev.hyperbern.io.Doubt;
import dev.hyperbern.io.Question;
import dev.hyperbern.io.StatedProblem;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Problem;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A problem that its reader did not simplify, so that any question can be laid over it. */
public final class LiteralProblem implements StatedProblem {
    private final Draft draft;
    private final Set<String> declared;
    private final Map<String, StatedBounds> bounds;
    private final List<Doubt> readingDoubts;

    private LiteralProblem(
            Draft draft, Set<String> declared, Map<String, StatedBounds> bounds, List<Doubt> readingDoubts) {
        this.draft = draft;
        this.declared = declared;
        this.bounds = bounds;
        this.readingDoubts = readingDoubts;
    }

    /** From formulas, in which only the bounded variables were declared. */
    public static StatedProblem ofFormulas(Problem problem) {
        return ofFormulas(Draft.of(problem), List.of());
    }

    static StatedProblem ofFormulas(Draft draft, List<Doubt> doubts) {
        return new LiteralProblem(draft, draft.rest().box().intervals().keySet(), Map.of(), doubts);
    }

    /** From a table or an array, whose names cannot be slips. */
    public static StatedProblem ofData(Problem problem, List<Doubt> doubts) {
        return new LiteralProblem(Draft.of(problem), Set.copyOf(problem.variables()), Map.of(), List.copyOf(doubts));
    }

    /** From another tool's model, whose bounds are part of the problem. */
    static StatedProblem ofModel(Problem problem, Map<String, StatedBounds> bounds) {
        return ofModel(Draft.of(problem), bounds);
    }

    static StatedProblem ofModel(Draft draft, Map<String, StatedBounds> bounds) {
        return new LiteralProblem(draft, bounds.keySet(), bounds, List.of());
    }

    @Override
    public List<String> variables() {
        return draft.rest().variables();
    }

    @Override
    public boolean isPolynomial() {
        return draft.refusal().isEmpty();
    }

    @Override
    public Problem problem() {
        return StatedBounds.withOneSided(this::bounds, draft.polynomial());
    }

    private StatedBounds bounds(String name) {
        return bounds.getOrDefault(name, StatedBounds.FREE);
    }

    @Override
    public Problem pose(Question question, Consumer<Doubt> doubts) {
        return pose(draft.polynomial(), question, doubts);
    }

    @Override
    public FormulaProblem poseFormulas(Question question, List<FormulaConstraint> further, Consumer<Doubt> doubts) {
        return draft.restore(pose(draft.rest(), Draft.extend(question, further), doubts), question, further);
    }

    private Problem pose(Problem problem, Question question, Consumer<Doubt> doubts) {
        readingDoubts.forEach(doubts);
        Problem posed = question.applyTo(problem);
        NameDoubts.report(
                posed.variables(),
                name -> declared.contains(name) || question.named().intervals().containsKey(name),
                doubts);
        StatedBounds.reportOverrides(this::bounds, posed.box(), doubts);
        return StatedBounds.withOneSided(this::bounds, posed);
    }
}
