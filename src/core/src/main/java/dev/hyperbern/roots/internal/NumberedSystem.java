package dev.hyperbern.roots.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.Division;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.SquareFree;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.relaxation.internal.Lifting;
import dev.hyperbern.search.internal.Condition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A system in numbered variables, ready for the search.
 *
 * @param equations without repeated factors, and with one for each variable that the box fixes
 * @param repeating the same as they were given, if some had a repeated factor
 */
record NumberedSystem(
        List<String> names,
        List<RationalInterval> domain,
        Equations equations,
        Optional<Equations> repeating,
        List<Condition> inequalities,
        Lifting lifting,
        Frame plainFrame) {
    /**
     * @param box the problem's own, and the intervals that its constraints imply for the other variables
     */
    static NumberedSystem of(Problem problem, Box box) {
        List<String> names = problem.variables();
        Map<String, Integer> numbers = new HashMap<>();
        names.forEach(name -> numbers.put(name, numbers.size()));
        List<RationalInterval> domain = names.stream().map(box::interval).toList();
        List<Condition> conditions = new ArrayList<>();
        problem.constraints()
                .forEach(constraint ->
                        conditions.add(Condition.of(constraint, name -> Objects.requireNonNull(numbers.get(name)))));
        for (int v = 0; v < names.size(); v++) {
            Interval side = domain.get(v).outward();
            if (Double.isInfinite(Intervals.magnitude(side))) {
                throw new InputException("the interval of " + names.get(v) + " is beyond the range of doubles");
            }
            // An implied point is no further equation: x^2 = 0 implies x = 0, but its root is not simple.
            if (domain.get(v).width().signum() == 0 && problem.box().intervals().containsKey(names.get(v))) {
                conditions.add(new Condition(offset(v, domain.get(v).lower()), Condition.Kind.EQUAL));
            }
        }
        SquareFree nonzero = new SquareFree(new Division());
        for (Condition strict : List.copyOf(conditions)) {
            if (strict.kind() == Condition.Kind.LESS && !strict.terms().isConstant()) {
                conditions.replaceAll(condition -> {
                    Terms rest = condition.isEquality() && condition.terms().size() > 0
                            ? nonzero.withoutFactorsOf(strict.terms(), condition.terms())
                            : condition.terms();
                    return rest.totalDegree() < condition.terms().totalDegree()
                            ? new Condition(rest, Condition.Kind.EQUAL)
                            : condition;
                });
            }
        }
        List<Terms> given = conditions.stream()
                .filter(condition -> condition.isEquality() && condition.terms().size() > 0)
                .map(Condition::terms)
                .toList();
        SquareFree squareFree = new SquareFree(new Division());
        List<Optional<Terms>> parts = given.stream().map(squareFree::part).toList();
        parts.forEach(part -> part.ifPresent(terms -> conditions.add(new Condition(terms, Condition.Kind.EQUAL))));
        Equations equations = new Equations(
                names.size(),
                IntStream.range(0, given.size())
                        .mapToObj(e -> parts.get(e).orElse(given.get(e)))
                        .toList());
        return new NumberedSystem(
                names,
                domain,
                equations,
                parts.stream().anyMatch(Optional::isPresent)
                        ? Optional.of(new Equations(names.size(), given))
                        : Optional.empty(),
                conditions.stream().filter(condition -> !condition.isEquality()).toList(),
                new Lifting(
                        names.size(),
                        new Lifting.Function(Terms.of(Monomial.ONE, BigFraction.ZERO), null, Intervals.EVERYTHING),
                        conditions.stream().map(Condition::function).toList()),
                Frame.plain(equations));
    }

    /** A variable less a number. */
    static Terms offset(int variable, BigFraction value) {
        return Terms.of(Monomial.of(variable, 1), BigFraction.ONE).plus(value.negate());
    }

    int variables() {
        return names.size();
    }

    Interval[] outward() {
        return domain.stream().map(RationalInterval::outward).toArray(Interval[]::new);
    }
}
