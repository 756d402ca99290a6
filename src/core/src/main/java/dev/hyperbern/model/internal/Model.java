package dev.hyperbern.model.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Simplex;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The one form of a problem inside the library. Every question is put as one about the least value of the objective, or
 * about the points that satisfy the conditions.
 *
 * @param simplex the domain, if the variables' intervals are only the box around it
 * @param conditions hold at the same points of the box as the stated ones, but may have been simplified
 */
public record Model(
        Numbering names,
        List<Variable> variables,
        Optional<Simplex> simplex,
        RealFunction objective,
        List<Condition> conditions,
        List<Condition> stated) {

    /** Heuristic: slopes alone bound an objective best in so few variables, if each has several operators. */
    private static final int FEW_VARIABLES = 6;

    private static final int OPERATORS_PER_VARIABLE = 4;

    /** Multiplies out whatever is a polynomial, for as long as there is time. */
    public static Model of(FormulaProblem problem, Budget budget) {
        Numbering names = Numbering.of(problem.variables());
        List<Condition> conditions = problem.constraints().stream()
                .map(given -> Condition.of(RealFunction.of(given.formula(), names, budget), given.relation()))
                .toList();
        Map<String, RationalInterval> box = problem.box().intervals();
        List<Variable> variables = names.names().stream()
                .map(name -> new Variable(name, Optional.ofNullable(box.get(name))))
                .toList();
        RealFunction objective = RealFunction.of(problem.objective(), names, budget);
        return new Model(names, variables, problem.simplex(), objective, conditions, conditions);
    }

    public int size() {
        return variables.size();
    }

    public String name(int variable) {
        return variables.get(variable).name();
    }

    /** Refuses a variable that has no interval. */
    public RationalInterval span(int variable) {
        return variables.get(variable).interval();
    }

    public List<RationalInterval> box() {
        return variables.stream().map(Variable::interval).toList();
    }

    /** The box in doubles, with the whole line where it has no interval. */
    public Interval[] enclosure() {
        return variables.stream().map(Variable::enclosure).toArray(Interval[]::new);
    }

    public boolean isBounded() {
        return variables.stream().allMatch(variable -> variable.span().isPresent());
    }

    /** The objective, then each condition's function. */
    public List<RealFunction> functions() {
        return Stream.concat(Stream.of(objective), conditions.stream().map(Condition::function))
                .toList();
    }

    public boolean hasTerms() {
        return objective.hasTerms() && conditions.stream().allMatch(Condition::hasTerms);
    }

    public boolean suitsSlopes() {
        return size() <= FEW_VARIABLES && objective.operators() >= (long) OPERATORS_PER_VARIABLE * Math.max(2, size());
    }

    public List<Condition> equalities() {
        return conditions.stream().filter(Condition::isEquality).toList();
    }

    public boolean hasEqualities() {
        return conditions.stream().anyMatch(Condition::isEquality);
    }

    /** Whether some stated inequalities amount to an equality, or may follow from one. */
    public boolean hasTightInequalities() {
        return hasEqualities() && inequalities(stated) > inequalities(conditions);
    }

    private static long inequalities(List<Condition> conditions) {
        return conditions.stream().filter(condition -> !condition.isEquality()).count();
    }

    /** Whether a point satisfies the conditions, with the tolerance also applied to the equalities as stated. */
    public boolean admits(BigFraction[] point, double tolerance, Budget budget) {
        return conditions.stream().allMatch(condition -> condition.holds(point, tolerance, budget))
                && (!hasEqualities()
                        || stated.stream().allMatch(condition -> condition.nearlyHolds(point, tolerance, budget)));
    }

    public boolean isExactlyFeasible(BigFraction[] point) {
        return stated.stream().allMatch(condition -> condition.holds(point, 0, Budget.unlimited()));
    }

    public RealFunction function(Terms terms) {
        return RealFunction.of(terms, names);
    }

    public Model withObjective(RealFunction other) {
        return new Model(names, variables, simplex, other, conditions, stated);
    }

    public Model withoutObjective() {
        return withObjective(function(Terms.ZERO));
    }

    public Model negated() {
        return withObjective(objective.negate());
    }

    public Model withConditions(List<Condition> others) {
        return new Model(names, variables, simplex, objective, others, others);
    }

    public Model and(List<Condition> further) {
        return withConditions(
                Stream.concat(conditions.stream(), further.stream()).toList());
    }

    public Model withVariables(List<Variable> others) {
        return new Model(names, others, simplex, objective, conditions, stated);
    }

    /** The same problem on a part of the box, with the conditions simplified there. */
    public Model on(List<RationalInterval> part, Budget budget) {
        List<RationalInterval> narrowed = new ArrayList<>(part);
        List<Condition> simpler = new Simplifier(narrowed, budget).simplify(conditions);
        List<Variable> moved = IntStream.range(0, size())
                .mapToObj(v -> variables.get(v).on(narrowed.get(v)))
                .toList();
        return new Model(names, moved, simplex, objective, simpler, stated);
    }

    public Model simplified(Budget budget) {
        return on(box(), budget);
    }

    public Map<String, BigFraction> named(BigFraction[] point) {
        return names.named(Arrays.asList(point));
    }

    <T> Map<String, T> namedBy(IntFunction<T> value) {
        return names.named(IntStream.range(0, size()).mapToObj(value).toList());
    }

    public BigFraction[] numbered(Map<String, BigFraction> point) {
        return names.names().stream()
                .map(name -> Objects.requireNonNull(point.get(name)))
                .toArray(BigFraction[]::new);
    }
}
