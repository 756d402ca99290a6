package dev.hyperbern.model.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.internal.Division;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.SquareFree;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Rewrites constraints exactly, so that they hold at the same points of the box but are easier to verify. Krawczyk's
 * test needs independent equations with simple roots, and inequalities that leave some room.
 */
final class Simplifier {
    /** A condition whose coefficients are all beyond 2 to this power, or its inverse, is scaled to suit doubles. */
    private static final int EXTREME_EXPONENT = 300;

    /** Heuristic: later passes seldom find more, and a long chain of them would take quadratic time. */
    private static final int MOST_PASSES = 8;

    private final List<RationalInterval> box;
    private final Budget budget;
    private final Division division;
    private boolean changed;

    /** The box is narrowed in place. */
    Simplifier(List<RationalInterval> box, Budget budget) {
        this.box = box;
        this.budget = budget;
        division = new Division(budget);
    }

    List<Condition> simplify(List<Condition> stated) {
        List<Condition> conditions = stated.stream()
                .filter(Condition::hasTerms)
                .map(this::withoutRepeatedFactors)
                .toList();
        changed = !stated.isEmpty();
        for (int pass = 0; changed && pass < MOST_PASSES && !budget.isOutOfTime(); pass++) {
            changed = false;
            List<Condition> free = conditions.stream()
                    .map(this::withFixedVariables)
                    .filter(c -> !narrowsBox(c))
                    .toList();
            conditions = withoutDependence(free);
        }
        return Stream.concat(
                        conditions.stream().map(Simplifier::scaled),
                        stated.stream().filter(condition -> !condition.hasTerms()))
                .toList();
    }

    /** A power of g vanishes where g does, and an even power is at most zero only there. */
    private Condition withoutRepeatedFactors(Condition condition) {
        Terms terms = condition.terms();
        if (condition.isStrict() || !(condition.isEquality() || division.mayBeSquare(terms))) {
            return condition;
        }
        return new SquareFree(division)
                .part(terms)
                .filter(part -> condition.isEquality() || division.isEvenPower(terms, part))
                .map(part -> condition.with(part, Condition.Kind.EQUAL))
                .orElse(condition);
    }

    private Condition withFixedVariables(Condition condition) {
        Terms terms = condition.terms();
        for (int v : condition.function().variables().stream().toArray()) {
            if (box.get(v).lower().equals(box.get(v).upper()) && !budget.isOutOfTime()) {
                terms = terms.substitute(v, box.get(v).lower());
            }
        }
        return terms.variables().equals(condition.function().variables())
                ? condition
                : withoutRepeatedFactors(condition.with(terms, condition.kind()));
    }

    /** A bound on one variable moves the edge of the box, where it is handled exactly. */
    private boolean narrowsBox(Condition condition) {
        BigFraction constant = condition.terms().constant();
        Terms linear = condition.terms().plus(constant.negate());
        if (condition.isStrict() || !linear.isMultipleOfVariable()) {
            return false;
        }
        int variable = linear.monomials()[0].variable(0);
        RationalInterval span = box.get(variable);
        BigFraction edge = constant.negate().divide(linear.coefficients()[0]);
        if (!span.contains(edge)) {
            return false;
        }
        boolean fromAbove = linear.coefficients()[0].signum() > 0;
        BigFraction lower = fromAbove && !condition.isEquality() ? span.lower() : edge;
        BigFraction upper = fromAbove || condition.isEquality() ? edge : span.upper();
        box.set(variable, new RationalInterval(lower, upper));
        changed |= box.get(variable).width().signum() == 0;
        return true;
    }

    /**
     * Where the equalities hold, a polynomial equals its remainder on division by them. So a constant remainder decides
     * a condition, and opposite remainders make two inequalities one equality.
     */
    private List<Condition> withoutDependence(List<Condition> conditions) {
        List<Terms> equations = new ArrayList<>();
        Map<Map<Monomial, BigFraction>, Integer> inequalities = new HashMap<>();
        SortedMap<Integer, Condition> kept = new TreeMap<>();
        for (int c : simplestFirst(conditions)) {
            Condition condition = conditions.get(c);
            Terms rest = division.remainder(condition.terms(), equations).orElse(condition.terms());
            if (rest.isConstant()) {
                if (!condition.isSatisfiedBy(rest.constant())) {
                    return List.of(condition.with(Terms.ONE, Condition.Kind.AT_MOST));
                }
            } else if (condition.isEquality()) {
                // A remainder of lower degree may divide equalities that came before it.
                boolean simpler = rest.totalDegree() < condition.terms().totalDegree();
                equations.add(rest);
                kept.put(c, simpler ? condition.with(rest, Condition.Kind.EQUAL) : condition);
                changed |= simpler;
            } else {
                Integer opposite = inequalities.get(Division.direction(rest.negate()));
                if (opposite == null) {
                    inequalities.put(Division.direction(rest), c);
                    kept.put(c, condition);
                    continue;
                }
                if (condition.isStrict() || conditions.get(opposite).isStrict()) {
                    return List.of(condition.with(Terms.ONE, Condition.Kind.AT_MOST));
                }
                kept.put(opposite, withoutRepeatedFactors(condition.with(condition.terms(), Condition.Kind.EQUAL)));
                changed = true;
            }
        }
        return List.copyOf(kept.values());
    }

    /** Equalities come first, and among them those that are likeliest to divide the others. */
    private static List<Integer> simplestFirst(List<Condition> conditions) {
        Comparator<Condition> order = Comparator.comparing((Condition condition) -> !condition.isEquality())
                .thenComparingInt(condition -> condition.terms().totalDegree())
                .thenComparingInt(condition -> condition.terms().size());
        return IntStream.range(0, conditions.size())
                .boxed()
                .sorted(Comparator.comparing(conditions::get, order))
                .toList();
    }

    private static Condition scaled(Condition condition) {
        Terms terms = condition.terms();
        int exponent = Arrays.stream(terms.coefficients())
                .mapToInt(c -> c.getNumerator().bitLength() - c.getDenominator().bitLength())
                .max()
                .orElse(0);
        return Math.abs(exponent) < EXTREME_EXPONENT
                ? condition
                : condition.with(terms.times(Monomial.ONE, BigFraction.of(2).pow(-exponent)), condition.kind());
    }
}
