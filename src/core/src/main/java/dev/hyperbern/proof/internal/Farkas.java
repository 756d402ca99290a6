package dev.hyperbern.proof.internal;

import dev.hyperbern.linear.internal.ExactSimplex;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The two sides of Motzkin's form of Farkas' lemma: linear conditions have a solution, or a sum that is absurd. */
record Farkas(MeteredAlgebra algebra) {
    /**
     * Weights with which the conditions add up to a contradiction: a constant below zero, or zero with a strict
     * condition taking part. The conditions need not be linear.
     */
    Optional<BigFraction[]> contradiction(List<SignCondition> conditions) {
        // One more variable counts the weight on strict conditions, among them 1 > 0, and must come to 1.
        Terms tally = Terms.variable(conditions.stream()
                .mapToInt(condition -> condition.terms().variables().length())
                .max()
                .orElse(0));
        List<SignCondition> tallied = Stream.concat(
                        conditions.stream(), Stream.of(new SignCondition(Terms.ONE, SignCondition.Sign.POSITIVE)))
                .map(c -> c.isStrict() ? c.with(algebra.plus(c.terms(), BigFraction.ONE, tally)) : c)
                .toList();
        return weights(tallied, tally).filter(weights -> isContradiction(conditions, weights));
    }

    /** Checks a certificate, so that no proof rests on the simplex method. */
    boolean isContradiction(List<SignCondition> conditions, BigFraction[] weights) {
        Terms sum = Terms.ZERO;
        boolean strict = false;
        for (int c = 0; c < conditions.size(); c++) {
            SignCondition condition = conditions.get(c);
            if (weights[c].signum() < 0 && !condition.isEquality()) {
                return false;
            }
            if (weights[c].signum() != 0) {
                sum = algebra.plus(sum, weights[c], condition.terms());
                strict |= condition.isStrict();
            }
        }
        return sum.isConstant() && sum.constant().signum() < (strict ? 1 : 0);
    }

    /** A solution of linear conditions, if there is one. Variables that do not occur keep the given values. */
    Optional<BigFraction[]> solution(List<SignCondition> conditions, BigFraction[] others) {
        // With x = y / t, "above zero" can be scaled to "at least 1". Row c stands for condition c, and the last for t.
        int last = conditions.size();
        Map<Monomial, Terms.Builder> unknowns = new LinkedHashMap<>();
        unknowns.put(Monomial.ONE, new Terms.Builder().add(Terms.variable(last)));
        List<SignCondition> surpluses = new ArrayList<>();
        Terms.Builder target = new Terms.Builder();
        for (int c = 0; c <= last; c++) {
            if (c == last || conditions.get(c).isStrict()) {
                target.add(Terms.variable(c));
            }
            if (c == last || !conditions.get(c).isEquality()) {
                surpluses.add(new SignCondition(Terms.variable(c).negate(), SignCondition.Sign.NOT_NEGATIVE));
            }
        }
        for (int c = 0; c < last; c++) {
            Terms terms = conditions.get(c).terms();
            for (int t = 0; t < terms.size(); t++) {
                unknowns.computeIfAbsent(terms.monomials()[t], monomial -> new Terms.Builder())
                        .add(Monomial.of(c, 1), terms.coefficients()[t]);
            }
        }
        List<SignCondition> columns = new ArrayList<>();
        unknowns.values().forEach(free -> columns.add(new SignCondition(free.build(), SignCondition.Sign.ZERO)));
        columns.addAll(surpluses);
        List<Monomial> order = List.copyOf(unknowns.keySet());
        return weights(columns, target.build()).map(weights -> {
            BigFraction[] point = others.clone();
            for (int k = 1; k < order.size(); k++) {
                point[order.get(k).variable(0)] = weights[k].divide(weights[0]);
            }
            return point;
        });
    }

    /**
     * Weights with which the conditions' polynomials add up to the target, if there are any. Only an equality's weight
     * can be negative. The polynomials that have a weight are linearly independent.
     */
    Optional<BigFraction[]> weights(List<SignCondition> conditions, Terms target) {
        List<Terms> parts = new ArrayList<>();
        conditions.forEach(condition -> parts.add(condition.terms()));
        conditions.stream()
                .filter(SignCondition::isEquality)
                .forEach(c -> parts.add(c.terms().negate()));
        Map<Monomial, Integer> rows = new HashMap<>();
        Stream.concat(parts.stream(), Stream.of(target))
                .flatMap(part -> Arrays.stream(part.monomials()))
                .forEachOrdered(monomial -> rows.putIfAbsent(monomial, rows.size()));
        algebra.budget().spend(rows.size() * (1 + parts.size() / 4.0));
        List<BigFraction[]> columns =
                parts.stream().map(part -> column(part, rows)).toList();
        return ExactSimplex.weights(columns, column(target, rows), algebra.budget())
                .map(split -> {
                    BigFraction[] weights = Arrays.copyOf(split, conditions.size());
                    int opposite = weights.length;
                    for (int c = 0; c < weights.length; c++) {
                        weights[c] =
                                conditions.get(c).isEquality() ? weights[c].subtract(split[opposite++]) : weights[c];
                    }
                    return weights;
                });
    }

    private static BigFraction[] column(Terms terms, Map<Monomial, Integer> rows) {
        BigFraction[] column = new BigFraction[rows.size()];
        Arrays.fill(column, BigFraction.ZERO);
        for (int t = 0; t < terms.size(); t++) {
            column[Objects.requireNonNull(rows.get(terms.monomials()[t]))] = terms.coefficients()[t];
        }
        return column;
    }
}
