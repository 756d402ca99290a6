package dev.hyperbern.polynomial.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;

/** Removes repeated factors, which leaves a polynomial's zeros as they are and makes most of them simple. */
public record SquareFree(Division division) {
    /** The product of the distinct factors; empty if none is repeated, or if finding out is too much work. */
    public Optional<Terms> part(Terms terms) {
        return without(() -> repeated(terms), terms);
    }

    /** The polynomial without the factors that it shares with another. It has the same zeros where that one has none. */
    public Terms withoutFactorsOf(Terms other, Terms terms) {
        return without(() -> gcd(terms, other), terms)
                .map(rest -> withoutFactorsOf(other, rest))
                .orElse(terms);
    }

    private Optional<Terms> without(Supplier<Terms> factor, Terms terms) {
        return TermArithmetic.attempt(factor)
                .filter(found -> !found.isConstant())
                .flatMap(found -> TermArithmetic.attempt(() -> division.quotient(terms, found)));
    }

    /** A factor that occurs k times divides the polynomial and all its derivatives k - 1 times. */
    private Terms repeated(Terms terms) {
        int[] variables = terms.variables().stream().toArray();
        if (Arrays.stream(variables).noneMatch(v -> seemsToRepeat(terms, v))) {
            return Terms.ONE;
        }
        Terms common = terms;
        for (int k = 0; k < variables.length && !common.isConstant(); k++) {
            common = gcd(common, terms.derivative(variables[k]));
        }
        return common;
    }

    /** Heuristic: giving the other variables arbitrary values keeps a repeated factor, and costs far less. */
    private boolean seemsToRepeat(Terms terms, int variable) {
        if (Arrays.stream(terms.monomials()).allMatch(monomial -> monomial.exponentOf(variable) < 2)) {
            return false;
        }
        Terms line = terms;
        for (int other : terms.variables().stream().filter(v -> v != variable).toArray()) {
            line = division.times(line.substitute(other, BigFraction.of(17 + 6 * (other % 97))), Terms.ONE);
        }
        return !gcd(line, line.derivative(variable)).isConstant();
    }

    /** Euclid's algorithm in one variable, whose coefficients are polynomials in the others. The result is monic. */
    private Terms gcd(Terms a, Terms b) {
        if (a.size() == 0 || b.size() == 0) {
            return Division.monic(a.size() == 0 ? b : a);
        }
        if (a.isConstant() || b.isConstant()) {
            return Terms.ONE;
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
        return Division.monic(terms.byPowerOf(variable).reversed().values().stream()
                .reduce(this::gcd)
                .orElseThrow());
    }

    /** The remainder after the dividend is multiplied by as much of the divisor's top coefficient as is needed. */
    private Terms pseudoRemainder(Terms dividend, Terms divisor, int variable) {
        Map.Entry<Integer, Terms> lead = divisor.byPowerOf(variable).lastEntry();
        Terms rest = dividend;
        while (rest.size() > 0) {
            Map.Entry<Integer, Terms> top = rest.byPowerOf(variable).lastEntry();
            if (top.getKey() < lead.getKey()) {
                break;
            }
            Monomial ratio = Monomial.of(variable, top.getKey() - lead.getKey());
            Terms scaled = division.times(rest, lead.getValue());
            Terms cancelling = division.times(divisor, top.getValue().times(ratio, BigFraction.of(-1)));
            rest = new Terms.Builder().add(scaled).add(cancelling).build();
        }
        return rest;
    }
}
