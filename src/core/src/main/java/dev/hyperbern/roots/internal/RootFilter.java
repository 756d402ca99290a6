package dev.hyperbern.roots.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Division;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Decides whether an isolated point is a root that was asked for: it must lie in the box, satisfy the inequalities, and
 * solve any equations beyond the n that isolated it. Where intervals cannot tell, exact algebra may.
 */
final class RootFilter {
    /** Heuristic: a fraction is worth trying if an interval this much wider would seldom hold one as simple. */
    private static final double SURPRISE = 100;

    private static final int ATTEMPTS = 8;

    enum Verdict {
        ROOT,
        NO_ROOT,
        UNKNOWN
    }

    private final NumberedSystem system;
    private final Interval[] region;
    private final Interval[] enclosure;
    private final Budget budget;
    private final Division division;

    /** The inequalities, and those faces of the box that the enclosure reaches. */
    private final List<Condition> conditions;

    private RootFilter(NumberedSystem system, Newton.Isolation isolation, Budget budget) {
        this.system = system;
        this.budget = budget;
        division = new Division(budget);
        region = isolation.region();
        enclosure = isolation.enclosure();
        conditions = new ArrayList<>(system.others());
        for (int v = 0; v < enclosure.length; v++) {
            RationalInterval side = system.model().span(v);
            if (enclosure[v].lower() < Rounding.up(side.lower())) {
                conditions.add(atMostZero(offset(v, side.lower()).negate()));
            }
            if (enclosure[v].upper() > Rounding.down(side.upper())) {
                conditions.add(atMostZero(offset(v, side.upper())));
            }
        }
    }

    /** It may narrow the enclosure in place. */
    static Verdict of(NumberedSystem system, Newton.Isolation isolation, Budget budget) {
        RootFilter filter = new RootFilter(system, isolation, budget);
        Verdict verdict = filter.rationalRoot().map(filter::at).orElseGet(filter::near);
        boolean multiple = verdict == Verdict.ROOT
                && system.repeating()
                        .filter(given -> filter.isolate(given).isEmpty())
                        .isPresent();
        return multiple ? Verdict.UNKNOWN : verdict;
    }

    /** The simplest fractions in a box, if they are a root that was asked for. */
    static Optional<BigFraction[]> exactRoot(NumberedSystem system, Interval[] box, Budget budget) {
        RootFilter filter = new RootFilter(system, new Newton.Isolation(box, box.clone()), budget);
        return filter.rationalRoot()
                .filter(root -> IntStream.range(0, box.length).allMatch(v -> box[v].contains(root[v])))
                .filter(root -> filter.at(root) == Verdict.ROOT);
    }

    private Condition atMostZero(Terms terms) {
        return new Condition(system.model().function(terms), Condition.Kind.AT_MOST);
    }

    /** A fraction in the region that a coordinate seems to be. */
    private Optional<BigFraction> guess(int variable) {
        Interval side =
                new Interval(Math.nextDown(enclosure[variable].lower()), Math.nextUp(enclosure[variable].upper()));
        if (Double.isInfinite(Intervals.magnitude(side))) {
            return Optional.empty();
        }
        BigFraction simplest = side.lower() < 0 && side.upper() > 0
                ? BigFraction.ZERO
                : Rationals.simplestBetween(Rationals.of(side.lower()), Rationals.of(side.upper()));
        double denominator = Rationals.denominator(simplest).doubleValue();
        return SURPRISE * denominator * denominator * side.width() < 1 || denominator == 1
                ? Optional.of(simplest)
                : Optional.empty();
    }

    private Optional<BigFraction[]> rationalRoot() {
        BigFraction[] point = IntStream.range(0, enclosure.length)
                .mapToObj(this::guess)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toArray(BigFraction[]::new);
        boolean solves = point.length == enclosure.length
                && system.equations().terms().stream()
                        .allMatch(terms -> terms.evaluate(point).signum() == 0);
        return solves ? Optional.of(point) : Optional.empty();
    }

    private Verdict at(BigFraction[] root) {
        Arrays.setAll(enclosure, v -> Intervals.around(root[v]));
        boolean admitted = conditions.stream().allMatch(condition -> condition.holds(root, 0, budget));
        return admitted ? Verdict.ROOT : Verdict.NO_ROOT;
    }

    /** A variable less a number. */
    static Terms offset(int variable, BigFraction value) {
        return Terms.variable(variable).plus(value.negate());
    }

    private Verdict near() {
        List<Condition> tight = new ArrayList<>();
        for (Condition condition : conditions) {
            Interval value = value(condition.function());
            if (condition.failsOn(value)) {
                return Verdict.NO_ROOT;
            }
            if (value.upper() > 0 || condition.isEquality() || (value.upper() == 0 && condition.isStrict())) {
                tight.add(condition);
            }
        }
        if (!tight.stream().allMatch(Condition::hasTerms)) {
            return Verdict.UNKNOWN;
        }
        List<Terms> vanishing = new ArrayList<>(system.equations().terms());
        tight.forEach(condition -> vanishing.add(condition.terms()));
        if (vanishing.size() == enclosure.length) {
            return Verdict.ROOT;
        }
        List<Terms> reduced = interreduced(vanishing);
        if (tight.isEmpty() && reduced.stream().anyMatch(Terms::isConstant)) {
            return Verdict.NO_ROOT;
        }
        if (!hasRoot(reduced) && !hasRoot(interreduced(withGuesses(reduced)))) {
            return Verdict.UNKNOWN;
        }
        return tight.stream().anyMatch(Condition::isStrict) ? Verdict.NO_ROOT : Verdict.ROOT;
    }

    /** Encloses a polynomial's value at the root, if there is one. There it equals its remainder by the equations. */
    private Interval value(RealFunction function) {
        Interval plain = function.enclose(v -> enclosure[v]);
        if (!Intervals.holdsZero(plain) || !function.hasTerms()) {
            return plain;
        }
        return division.remainder(function.terms(), system.equations().terms())
                .flatMap(rest -> Intervals.intersect(plain, rest.enclose(v -> enclosure[v])))
                .orElse(plain);
    }

    private List<Terms> withGuesses(List<Terms> polynomials) {
        List<Terms> all = new ArrayList<>(polynomials);
        for (int v = 0; v < enclosure.length; v++) {
            int variable = v;
            guess(v).ifPresent(value -> all.add(offset(variable, value)));
        }
        return all;
    }

    /** Replaces each by its remainder by the others, which keeps their common zeros, and drops those that vanish. */
    private List<Terms> interreduced(List<Terms> polynomials) {
        Deque<Terms> kept = new ArrayDeque<>(polynomials);
        for (int unchanged = 0; unchanged < kept.size(); ) {
            Terms next = kept.removeFirst();
            Terms rest = division.remainder(next, List.copyOf(kept)).orElse(next);
            unchanged = Set.of(rest.monomials()).equals(Set.of(next.monomials())) ? unchanged + 1 : 0;
            if (rest.size() > 0) {
                kept.addLast(rest);
            }
        }
        return List.copyOf(kept);
    }

    /** Whether these are n polynomials with a common zero in the region, which can only be the isolated point. */
    private boolean hasRoot(List<Terms> polynomials) {
        return polynomials.size() == enclosure.length
                && isolate(new Equations(enclosure.length, polynomials))
                        .filter(found -> Boxes.contains(region, found))
                        .isPresent();
    }

    /** Encloses the only root of some equations around the enclosure, if it is simple. */
    private Optional<Interval[]> isolate(Equations equations) {
        return Newton.around(equations, enclosure, budget)
                .isolate(enclosure, ATTEMPTS)
                .map(Newton.Isolation::enclosure);
    }
}
