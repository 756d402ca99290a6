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
import java.util.ArrayList;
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
        SquareFree squareFree = new SquareFree(new Division(budget));
        List<Terms> given = new ArrayList<>();
        List<Terms> reduced = new ArrayList<>();
        List<Condition> simple = new ArrayList<>();
        List<Condition> others = new ArrayList<>();
        for (Condition condition : model.conditions()) {
            if (!condition.isEquality() || !condition.hasTerms()) {
                others.add(condition);
            } else if (condition.terms().size() > 0) {
                Optional<Terms> part = squareFree.part(condition.terms());
                given.add(condition.terms());
                reduced.add(part.orElse(condition.terms()));
                part.ifPresent(terms -> simple.add(new Condition(model.function(terms), Condition.Kind.EQUAL)));
            }
        }
        Equations equations = new Equations(model.size(), reduced);
        Optional<Equations> repeating =
                simple.isEmpty() ? Optional.empty() : Optional.of(new Equations(model.size(), given));
        Lifting lifting = new Lifting(model.and(simple), budget);
        return new NumberedSystem(model, equations, repeating, others, lifting, Frame.plain(equations));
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
                .orElseGet(() -> whole(cell));
    }

    /** A cell's box before any rule has narrowed it. */
    Interval[] whole(Cell cell) {
        return IntStream.range(0, variables()).mapToObj(cell::enclosure).toArray(Interval[]::new);
    }
}
