package dev.hyperbern.roots.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.internal.Division;
import dev.hyperbern.polynomial.internal.SquareFree;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.relaxation.internal.Lifting;
import dev.hyperbern.rule.internal.Columns;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A system that is ready for the search.
 *
 * @param equations the polynomial equations, without repeated factors
 * @param repeating those equations as they were given, if some have repeated factors
 * @param others the remaining conditions, which only filter the roots
 */
record NumberedSystem(
        Model model,
        Equations equations,
        Optional<Equations> repeating,
        List<Condition> others,
        Lifting lifting,
        Frame plainFrame) {
    static NumberedSystem of(Model model, Budget budget) {
        List<Terms> given = model.equalities().stream()
                .filter(Condition::hasTerms)
                .map(Condition::terms)
                .filter(terms -> terms.size() > 0)
                .toList();
        SquareFree squareFree = new SquareFree(new Division(budget));
        List<Optional<Terms>> parts = given.stream().map(squareFree::part).toList();
        List<Condition> simple = parts.stream()
                .flatMap(Optional::stream)
                .map(terms -> new Condition(model.function(terms), Condition.Kind.EQUAL))
                .toList();
        Equations equations = new Equations(
                model.size(),
                IntStream.range(0, given.size())
                        .mapToObj(e -> parts.get(e).orElse(given.get(e)))
                        .toList());
        return new NumberedSystem(
                model,
                equations,
                simple.isEmpty() ? Optional.empty() : Optional.of(new Equations(model.size(), given)),
                model.conditions().stream()
                        .filter(condition -> !condition.isEquality() || !condition.hasTerms())
                        .toList(),
                new Lifting(model.and(simple), budget),
                Frame.plain(equations));
    }

    int variables() {
        return model.size();
    }

    /** Whether Newton's method sees every equation. */
    boolean isPolynomial() {
        return others.stream().noneMatch(Condition::isEquality);
    }

    /** The bounds that the rules have left of a cell. */
    Interval[] box(Cell cell) {
        return Columns.of(cell, lifting)
                .map(bounds -> Arrays.copyOf(bounds, variables()))
                .orElseGet(() -> IntStream.range(0, variables())
                        .mapToObj(cell::enclosure)
                        .toArray(Interval[]::new));
    }
}
