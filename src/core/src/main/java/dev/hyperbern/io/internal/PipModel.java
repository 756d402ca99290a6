package dev.hyperbern.io.internal;

import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Turns a PIP problem into ours: applies its bounds, undoes an epigraph, and relaxes binaries where that is exact. */
final class PipModel {
    /** A variable's bounds, which by default are 0 and infinity. Null is infinite. */
    private static final class Range {
        @Nullable
        BigFraction lower = BigFraction.ZERO;

        @Nullable
        BigFraction upper;

        int at;
    }

    private final Source source;
    private final Map<String, Range> ranges = new HashMap<>();
    private final Map<String, Token> integers = new LinkedHashMap<>();
    private final Set<String> binaries = new HashSet<>();

    PipModel(Source source) {
        this.source = source;
    }

    private Range range(String name) {
        return ranges.computeIfAbsent(name, unused -> new Range());
    }

    void bound(Token name, String relation, @Nullable BigFraction value) {
        Range range = range(name.text());
        range.lower = relation.equals("<=") ? range.lower : value;
        range.upper = relation.equals(">=") ? range.upper : value;
        range.at = name.start();
    }

    void makeInteger(Token name, boolean binary) {
        integers.put(name.text(), name);
        if (binary) {
            binaries.add(name.text());
        }
    }

    Problem interpret(Problem read) {
        Problem problem = withoutEpigraph(read);
        int[] degrees = problem.objective().degrees();
        Map<String, RationalInterval> box = new LinkedHashMap<>();
        for (int v = 0; v < degrees.length; v++) {
            String name = problem.objective().variables().get(v);
            Range range = range(name);
            Token integer = integers.get(name);
            if (integer != null) {
                relax(integer, range, degrees[v], problem);
            }
            BigFraction lower = range.lower;
            BigFraction upper = range.upper;
            if (lower != null && upper != null) {
                box.put(name, source.at(range.at, () -> new RationalInterval(lower, upper)));
            }
        }
        return problem.withBox(Box.of(box));
    }

    /** A polynomial that is linear in a variable is extreme at an end of its interval, so nothing is lost there. */
    private void relax(Token name, Range range, int degree, Problem problem) {
        String obstacle = !binaries.contains(name.text())
                ? "it is a general integer"
                : !problem.constraints().isEmpty()
                        ? "the problem has constraints"
                        : degree > 1 ? "the objective is not linear in it" : "";
        if (!obstacle.isEmpty()) {
            throw source.error(
                    name.start(),
                    "integer variables are not supported, and " + name.text() + " cannot be relaxed to [0, 1] because "
                            + obstacle);
        }
        List<BigFraction> allowed = Stream.of(BigFraction.ZERO, BigFraction.ONE)
                .filter(end -> (range.lower == null || Rationals.compare(range.lower, end) <= 0)
                        && (range.upper == null || Rationals.compare(end, range.upper) <= 0))
                .toList();
        if (allowed.isEmpty()) {
            throw source.error(name.start(), "the bounds of " + name.text() + " allow neither 0 nor 1");
        }
        range.lower = allowed.getFirst();
        range.upper = allowed.getLast();
    }

    /** Reads "minimise z subject to p - z <= 0", for a free z that occurs nowhere else, as the objective p. */
    private Problem withoutEpigraph(Problem problem) {
        Terms objective = terms(problem.objective());
        Terms varying = objective.plus(objective.constant().negate());
        if (!varying.isMultipleOfVariable()) {
            return problem;
        }
        int z = varying.monomials()[0].variable(0);
        List<String> names = new ArrayList<>(problem.objective().variables());
        String name = names.remove(z);
        List<Constraint> others = new ArrayList<>(problem.constraints());
        List<Constraint> defining = others.stream()
                .filter(c -> terms(c.polynomial()).derivative(z).size() > 0)
                .toList();
        if (defining.size() != 1
                || range(name).lower != null
                || range(name).upper != null
                || integers.containsKey(name)) {
            return problem;
        }
        Terms relation = terms(defining.getFirst().polynomial());
        Terms slope = relation.derivative(z);
        int pull = slope.constant().signum()
                * varying.coefficients()[0].signum()
                * (problem.goal() == Problem.Goal.MAXIMIZE ? -1 : 1);
        Constraint.Relation kind = defining.getFirst().relation();
        if (slope.size() != 1
                || pull == 0
                || kind == (pull < 0 ? Constraint.Relation.AT_LEAST : Constraint.Relation.AT_MOST)) {
            return problem;
        }
        Terms rest = new Terms.Builder()
                .add(relation)
                .add(varying.monomials()[0], slope.constant().negate())
                .build();
        if (rest.size() == 0) {
            throw source.error(
                    range(name).at, name + " is unbounded, and the polynomial that should define it is empty");
        }
        Function<Terms, Polynomial> withoutZ =
                terms -> new SparsePolynomial(List.copyOf(names), terms.renumber(v -> v > z ? v - 1 : v), null);
        others.remove(defining.getFirst());
        others.replaceAll(c -> new Constraint(withoutZ.apply(terms(c.polynomial())), c.relation()));
        BigFraction factor = varying.coefficients()[0].divide(slope.constant()).negate();
        return new Problem(
                withoutZ.apply(rest.times(Monomial.ONE, factor).plus(objective.constant())),
                problem.goal(),
                problem.box(),
                others);
    }

    private static Terms terms(Polynomial polynomial) {
        return Representation.of(polynomial).sparse().terms();
    }
}
