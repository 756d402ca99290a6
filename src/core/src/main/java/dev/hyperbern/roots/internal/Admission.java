package dev.hyperbern.roots.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Division;
import dev.hyperbern.polynomial.internal.IntervalForm;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.search.internal.Condition;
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
final class Admission {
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
    private final Division division = new Division();

    private Admission(NumberedSystem system, Newton.Isolation isolation) {
        this.system = system;
        region = isolation.region();
        enclosure = isolation.enclosure();
    }

    /** It may narrow the enclosure in place. */
    static Verdict of(NumberedSystem system, Newton.Isolation isolation) {
        Admission admission = new Admission(system, isolation);
        List<Condition> conditions = admission.conditions();
        Verdict verdict = admission
                .rationalRoot()
                .map(point -> admission.at(point, conditions))
                .orElseGet(() -> admission.near(conditions));
        boolean multiple = verdict == Verdict.ROOT
                && system.repeating()
                        .filter(given -> admission.isolate(given).isEmpty())
                        .isPresent();
        return multiple ? Verdict.UNKNOWN : verdict;
    }

    /** The simplest fractions in a box, if they are a root that was asked for. */
    static Optional<BigFraction[]> exactRoot(NumberedSystem system, Interval[] box) {
        Admission admission = new Admission(system, new Newton.Isolation(box, box.clone()));
        List<Condition> conditions = admission.conditions();
        return admission
                .rationalRoot()
                .filter(root -> IntStream.range(0, box.length).allMatch(v -> box[v].contains(root[v])))
                .filter(root -> admission.at(root, conditions) == Verdict.ROOT);
    }

    /** The inequalities, and those faces of the box that the enclosure reaches. */
    private List<Condition> conditions() {
        List<Condition> conditions = new ArrayList<>(system.inequalities());
        for (int v = 0; v < enclosure.length; v++) {
            RationalInterval side = system.domain().get(v);
            if (enclosure[v].lower() < Rounding.up(side.lower())) {
                conditions.add(
                        new Condition(NumberedSystem.offset(v, side.lower()).negate(), Condition.Kind.AT_MOST));
            }
            if (enclosure[v].upper() > Rounding.down(side.upper())) {
                conditions.add(new Condition(NumberedSystem.offset(v, side.upper()), Condition.Kind.AT_MOST));
            }
        }
        return conditions;
    }

    /** A fraction in the region that a coordinate seems to be. */
    private Optional<BigFraction> guess(int variable) {
        Interval side =
                new Interval(Math.nextDown(enclosure[variable].lower()), Math.nextUp(enclosure[variable].upper()));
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

    private Verdict at(BigFraction[] root, List<Condition> conditions) {
        Arrays.setAll(enclosure, v -> Intervals.around(root[v]));
        boolean admitted = conditions.stream()
                .allMatch(condition -> condition.terms().evaluate(root).signum() < (isStrict(condition) ? 0 : 1));
        return admitted ? Verdict.ROOT : Verdict.NO_ROOT;
    }

    private static boolean isStrict(Condition condition) {
        return condition.kind() == Condition.Kind.LESS;
    }

    private Verdict near(List<Condition> conditions) {
        List<Condition> tight = new ArrayList<>();
        for (Condition condition : conditions) {
            Interval value = value(condition.terms());
            if (value.lower() > 0 || (value.lower() == 0 && isStrict(condition))) {
                return Verdict.NO_ROOT;
            }
            if (value.upper() > 0 || (value.upper() == 0 && isStrict(condition))) {
                tight.add(condition);
            }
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
        return tight.stream().anyMatch(Admission::isStrict) ? Verdict.NO_ROOT : Verdict.ROOT;
    }

    /** Encloses a polynomial's value at the root, if there is one. There it equals its remainder by the equations. */
    private Interval value(Terms terms) {
        Interval plain = IntervalForm.of(terms).on(v -> enclosure[v]);
        if (plain.lower() > 0 || plain.upper() < 0) {
            return plain;
        }
        return division.remainder(terms, system.equations().terms())
                .flatMap(
                        rest -> Intervals.intersect(plain, IntervalForm.of(rest).on(v -> enclosure[v])))
                .orElse(plain);
    }

    private List<Terms> withGuesses(List<Terms> polynomials) {
        List<Terms> all = new ArrayList<>(polynomials);
        for (int v = 0; v < enclosure.length; v++) {
            int variable = v;
            guess(v).ifPresent(value -> all.add(NumberedSystem.offset(variable, value)));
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
        return Newton.around(equations, enclosure).isolate(enclosure, ATTEMPTS).map(Newton.Isolation::enclosure);
    }
}
