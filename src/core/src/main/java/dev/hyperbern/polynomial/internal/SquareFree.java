package dev.hyperbern.polynomial.internal;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Removes repeated factors, which leaves a polynomial's zeros as they are and makes most of them simple. */
public record SquareFree(Division division) {
    private static final Terms ONE = Terms.of(Monomial.ONE, BigFraction.ONE);

    /** The product of the distinct factors; empty if none is repeated, or if finding out is too much work. */
    public Optional<Terms> part(Terms terms) {
        return TermArithmetic.attempt(() -> repeated(terms))
                .filter(factor -> !factor.isConstant())
                .flatMap(factor -> TermArithmetic.attempt(() -> division.quotient(terms, factor)));
    }

    /** The polynomial without the factors that it shares with another. It has the same zeros where that one has none. */
    public Terms withoutFactorsOf(Terms other, Terms terms) {
        return TermArithmetic.attempt(() -> gcd(terms, other))
                .filter(factor -> !factor.isConstant())
                .flatMap(factor -> TermArithmetic.attempt(() -> division.quotient(terms, factor)))
                .map(rest -> withoutFactorsOf(other, rest))
                .orElse(terms);
    }

    /** A factor that occurs k times divides the polynomial and all its derivatives k - 1 times. */
    private Terms repeated(Terms terms) {
        int[] variables = terms.variables().stream().toArray();
        if (Arrays.stream(variables).noneMatch(v -> seemsToRepeat(terms, v))) {
            return ONE;
        }
        Terms common = terms;
        for (int k = 0; k < variables.length && !common.isConstant(); k++) {
            common = gcd(common, terms.derivative(variables[k]));
        }
        return common;
    }

    /** Heuristic: giving the other variables arbitrary values keeps a repeated factor, and costs far less. */
    private boolean seemsToRepeat(Terms terms, int variable) {
        if (degree(terms, variable) < 2) {
            return false;
        }
        Terms line = terms;
        for (int other : terms.variables().stream().filter(v -> v != variable).toArray()) {
            line = division.times(line.substitute(other, BigFraction.of(17 + 6 * (other % 97))), ONE);
        }
        return !gcd(line, line.derivative(variable)).isConstant();
    }

    /** Euclid's algorithm in one variable, whose coefficients are polynomials in the others. The result is monic. */
    private Terms gcd(Terms a, Terms b) {
        if (a.size() == 0 || b.size() == 0) {
            return Division.monic(a.size() == 0 ? b : a);
        }
        if (a.isConstant() || b.isConstant()) {
            return ONE;
        }
        int variable = a.variables().nextSetBit(0);
        Terms contentOfA = content(a, variable);
        Terms contentOfB = content(b, variable);
        Terms dividend = division.quotient(a, contentOfA);
        Terms divisor = division.quotient(b, contentOfB);
        while (divisor.size() > 0) {
            Terms rest = pseudoRemainder(dividend, divisor, variable);
            dividend = divisor;
            divisor = rest.size() == 0 ? rest : Division.monic(division.quotient(rest, content(rest, variable)));
        }
        return Division.monic(division.times(dividend, gcd(contentOfA, contentOfB)));
    }

    /** The greatest factor without this variable. */
    private Terms content(Terms terms, int variable) {
        Terms common = coefficient(terms, variable, degree(terms, variable));
        for (int power = degree(terms, variable) - 1; power >= 0 && !common.isConstant(); power--) {
            common = gcd(common, coefficient(terms, variable, power));
        }
        return Division.monic(common);
    }

    /** The remainder after the dividend is multiplied by as much of the divisor's top coefficient as is needed. */
    private Terms pseudoRemainder(Terms dividend, Terms divisor, int variable) {
        int top = degree(divisor, variable);
        Terms lead = coefficient(divisor, variable, top);
        Terms rest = dividend;
        for (int n = degree(rest, variable); rest.size() > 0 && n >= top; n = degree(rest, variable)) {
            Terms factor = coefficient(rest, variable, n).times(Monomial.of(variable, n - top), BigFraction.of(-1));
            rest = new Terms.Builder()
                    .add(division.times(rest, lead))
                    .add(division.times(divisor, factor))
                    .build();
        }
        return rest;
    }

    private static int degree(Terms terms, int variable) {
        return Arrays.stream(terms.monomials())
                .mapToInt(m -> m.exponentOf(variable))
                .max()
                .orElse(0);
    }

    private static Terms coefficient(Terms terms, int variable, int power) {
        Terms.Builder builder = new Terms.Builder();
        for (int t = 0; t < terms.size(); t++) {
            if (terms.monomials()[t].exponentOf(variable) == power) {
                builder.add(terms.monomials()[t].with(variable, 0), terms.coefficients()[t]);
            }
        }
        return builder.build();
    }
}
