package dev.hyperbern.polynomial.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;

/** The operations of {@link Polynomial}. Each computes exact terms, and keeps the formula where that says more. */
public final class Arithmetic {
    /** Heuristic: a search evaluates the formula on every box, so it may be only so much longer than the terms. */
    private static final int FREE_NODES = 10_000;

    private static final int NODES_PER_TERM = 32;

    private Arithmetic() {}

    static SparsePolynomial sparse(Polynomial polynomial) {
        return Representation.of(polynomial).sparse();
    }

    public static Polynomial term(BigFraction coefficient, Map<String, Integer> powers) {
        Limits.requireBits(Rationals.bits(coefficient));
        List<String> names = Numbering.of(List.copyOf(powers.keySet())).names();
        int[] exponents =
                powers.values().stream().mapToInt(Arithmetic::requireExponent).toArray();
        return new SparsePolynomial(names, Terms.of(Monomial.of(exponents), coefficient));
    }

    public static int requireExponent(int exponent) {
        if (exponent < 0) {
            throw new InputException("the exponent " + exponent + " is negative, so the result is no polynomial");
        }
        return Limits.requireDegree(exponent);
    }

    public static List<Term> toTerms(Polynomial polynomial) {
        SparsePolynomial sparse = sparse(polynomial);
        Monomial[] monomials = sparse.terms().monomials();
        return sparse.terms().descending().stream()
                .map(t -> {
                    Map<String, Integer> powers = new LinkedHashMap<>();
                    for (int k = 0; k < monomials[t].size(); k++) {
                        powers.put(sparse.variables().get(monomials[t].variable(k)), monomials[t].exponent(k));
                    }
                    return new Term(sparse.terms().coefficients()[t], powers);
                })
                .toList();
    }

    static SparsePolynomial sum(List<SparsePolynomial> summands) {
        Numbering numbering = new Numbering();
        Terms.Builder sum = new Terms.Builder();
        // Each addition is a caller's own step, so each has the whole allowance of work.
        summands.forEach(summand -> new TermArithmetic(Budget.unlimited()).add(sum, numbering.include(summand)));
        return result(numbering, sum.build(), hasFormula(summands), () -> Expression.sum(formulas(summands)));
    }

    private static List<Expression> formulas(List<SparsePolynomial> operands) {
        return operands.stream().map(SparsePolynomial::expression).toList();
    }

    public static Polynomial product(Polynomial first, Polynomial second) {
        SparsePolynomial a = sparse(first);
        SparsePolynomial b = sparse(second);
        Numbering numbering = new Numbering();
        List<Terms> factors = List.of(numbering.include(a), numbering.include(b));
        // A search splits a scaled sum into its summands only if the number comes first.
        List<SparsePolynomial> order = b.terms().isConstant() ? List.of(b, a) : List.of(a, b);
        Terms product = new TermArithmetic(Budget.unlimited()).times(factors.getFirst(), factors.getLast());
        boolean saysMore = hasFormula(order) || Expander.losesFactors(factors);
        return result(numbering, product, saysMore, () -> Expression.product(formulas(order)));
    }

    public static Polynomial power(Polynomial polynomial, int exponent) {
        SparsePolynomial base = sparse(polynomial);
        Numbering numbering = new Numbering();
        Terms terms = numbering.include(base);
        int degree = Arrays.stream(terms.degrees(base.variables().size())).max().orElse(0);
        Limits.requireDegree(degree * requireExponent(exponent));
        Terms power = new TermArithmetic(Budget.unlimited()).power(terms, exponent);
        boolean saysMore = base.isFactored() || (terms.size() > 1 && exponent > 1);
        return result(numbering, power, saysMore, () -> base.expression().pow(exponent));
    }

    public static Polynomial derivative(Polynomial polynomial, String variable) {
        SparsePolynomial sparse = sparse(polynomial);
        int number = sparse.variables().indexOf(Objects.requireNonNull(variable));
        Terms terms = number < 0 ? Terms.ZERO : sparse.terms().derivative(number);
        return new SparsePolynomial(sparse.variables(), terms);
    }

    public static Polynomial substitute(Polynomial polynomial, Map<String, ? extends Polynomial> given) {
        SparsePolynomial outer = sparse(polynomial);
        Map<String, SparsePolynomial> replacements = new LinkedHashMap<>();
        Set<String> brought = new HashSet<>();
        for (String variable : outer.variables()) {
            if (given.containsKey(variable)) {
                SparsePolynomial replacement = sparse(Objects.requireNonNull(given.get(variable)));
                replacements.put(variable, replacement);
                brought.addAll(replacement.variables());
            }
        }
        Numbering numbering = new Numbering();
        outer.variables().stream()
                .filter(variable -> !replacements.containsKey(variable) || brought.contains(variable))
                .forEach(numbering::number);
        List<Terms> inner = new ArrayList<>();
        for (String name : outer.variables()) {
            SparsePolynomial replacement = replacements.get(name);
            inner.add(replacement == null ? Terms.variable(numbering.number(name)) : numbering.include(replacement));
        }
        boolean saysMore = outer.isFactored()
                || hasFormula(replacements.values())
                || inner.stream().anyMatch(terms -> terms.size() > 1);
        Terms substituted = new TermArithmetic(Budget.unlimited()).substitute(outer.terms(), inner::get);
        return result(numbering, substituted, saysMore, () -> {
            Map<String, Expression> formulas = new HashMap<>();
            replacements.forEach((variable, replacement) -> formulas.put(variable, replacement.expression()));
            return outer.expression().substitute(formulas);
        });
    }

    public static Polynomial named(Polynomial polynomial, List<String> names) {
        Representation stored = Representation.of(polynomial);
        if (names.size() != stored.variables().size()) {
            throw new InputException("the polynomial has " + stored.variables().size() + " variables, but there are "
                    + names.size() + " names");
        }
        return stored.renamed(Numbering.of(names).names());
    }

    public static Polynomial inOrder(Polynomial polynomial, List<String> order) {
        SparsePolynomial sparse = sparse(polynomial);
        Numbering numbering = Numbering.of(order);
        for (String variable : sparse.variables()) {
            if (!numbering.contains(variable)) {
                throw new InputException("the order leaves out the variable " + variable);
            }
        }
        return sparse.in(numbering.names(), numbering.include(sparse));
    }

    private static boolean hasFormula(Collection<SparsePolynomial> operands) {
        return operands.stream().anyMatch(SparsePolynomial::isFactored);
    }

    private static SparsePolynomial result(
            Numbering numbering, Terms terms, boolean saysMore, Supplier<Expression> formula) {
        Expression written = saysMore && !terms.isConstant() ? formula.get() : null;
        boolean isKept = written != null && written.uses().size() <= FREE_NODES + (long) NODES_PER_TERM * terms.size();
        return new SparsePolynomial(numbering.names(), terms, isKept ? written : null);
    }
}
