package dev.hyperbern.polynomial.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.polynomial.Polynomial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/** Replaces variables by polynomials, all at once. */
public final class Substitution {
    private Substitution() {}

    public static Polynomial apply(Polynomial polynomial, Map<String, ? extends Polynomial> given) {
        SparsePolynomial outer = Arithmetic.sparse(polynomial);
        Map<String, SparsePolynomial> replacements = new LinkedHashMap<>();
        Set<String> brought = new HashSet<>();
        for (String variable : outer.variables()) {
            if (given.containsKey(variable)) {
                SparsePolynomial replacement = Arithmetic.sparse(Objects.requireNonNull(given.get(variable)));
                replacements.put(variable, replacement);
                brought.addAll(replacement.variables());
            }
        }
        Numbering numbering = new Numbering();
        outer.variables().stream()
                .filter(variable -> !replacements.containsKey(variable) || brought.contains(variable))
                .forEach(numbering::number);
        List<Terms> inner = outer.variables().stream()
                .map(name -> Optional.ofNullable(replacements.get(name))
                        .map(numbering::include)
                        .orElseGet(() -> Terms.variable(numbering.number(name))))
                .toList();
        boolean saysMore = outer.isFactored()
                || Arithmetic.hasFormula(replacements.values())
                || inner.stream().anyMatch(terms -> terms.size() > 1);
        return Arithmetic.result(numbering, apply(outer.terms(), inner::get, Budget.unlimited()), saysMore, () -> {
            Map<String, Expression> formulas = new HashMap<>();
            replacements.forEach((variable, replacement) -> formulas.put(variable, replacement.expression()));
            return outer.expression().substitute(formulas);
        });
    }

    public static Terms apply(Terms terms, IntFunction<Terms> replacement, Budget budget) {
        TermArithmetic arithmetic = new TermArithmetic(budget);
        // For each variable, the powers so far of what it becomes, from the first.
        Map<Integer, List<Terms>> powers = new HashMap<>();
        Terms.Builder sum = new Terms.Builder();
        for (int t = 0; t < terms.size(); t++) {
            Monomial monomial = terms.monomials()[t];
            Terms product = Terms.of(terms.coefficients()[t]);
            for (int k = 0; k < monomial.size(); k++) {
                List<Terms> known = powers.computeIfAbsent(
                        monomial.variable(k), v -> new ArrayList<>(List.of(replacement.apply(v))));
                product = arithmetic.times(product, power(known, monomial.exponent(k), arithmetic));
            }
            arithmetic.add(sum, product);
        }
        return sum.build();
    }

    private static Terms power(List<Terms> known, int exponent, TermArithmetic arithmetic) {
        if (known.getFirst().size() == 1) {
            return arithmetic.power(known.getFirst(), exponent);
        }
        while (known.size() < exponent) {
            known.add(arithmetic.times(known.getLast(), known.getFirst()));
        }
        return known.get(exponent - 1);
    }
}
