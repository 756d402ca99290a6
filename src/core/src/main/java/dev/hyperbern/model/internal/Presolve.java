package dev.hyperbern.model.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.RationalIntervals;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Substitutes linear equalities in two variables, which keeps every term as sparse as it was. Longer ones are left to the
 * linear bound, which treats them exactly.
 */
public final class Presolve {
    /** Heuristic: each pass halves a chain of equalities, so this many do for thousands. */
    private static final int MOST_PASSES = 12;

    /** Heuristic: a shift multiplies the terms by their degrees, so it is made only in a problem of low degree. */
    private static final int HIGHEST_SHIFTED = 4;

    private Presolve() {}

    /** Leaves out the variables that no function has, and gives them their lower ends afterwards. */
    public static Rewrite withoutUnused(Model model) {
        BitSet used = new BitSet();
        model.functions().forEach(function -> used.or(function.variables()));
        if (used.cardinality() < model.size()) {
            model.functions().forEach(function -> function.mentioned().forEach(used::set));
        }
        if (used.cardinality() == model.size()) {
            return Rewrite.none(model);
        }
        List<Variable> left = used.stream().mapToObj(model.variables()::get).toList();
        Numbering names = Numbering.of(left.stream().map(Variable::name).toList());
        List<Condition> conditions = model.conditions().stream()
                .map(condition -> condition.map(function -> function.in(names)))
                .toList();
        return new Rewrite(
                new Model(names, left, Optional.empty(), model.objective().in(names), conditions, conditions),
                point -> model.namedBy(
                        v -> point.getOrDefault(model.name(v), model.span(v).lower())));
    }

    public static Rewrite of(Model model, Budget budget) {
        Rewrite whole = withoutUnused(model);
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Model last = whole.model();
            Optional<Rewrite> next = Budget.seek(() -> substitute(last, budget));
            if (next.isEmpty()) {
                break;
            }
            whole = whole.then(next.get());
        }
        return whole;
    }

    private static Optional<Rewrite> substitute(Model model, Budget budget) {
        List<Variable> variables = new ArrayList<>(model.variables());
        Map<Integer, Terms> replacements = new HashMap<>();
        BitSet touched = new BitSet();
        boolean mayShift = model.functions().stream()
                .allMatch(f -> !f.hasTerms() || f.terms().totalDegree() <= HIGHEST_SHIFTED);
        for (Condition equality : model.equalities()) {
            int[] pair = equality.function().variables().stream().toArray();
            if (pair.length != 2 || !equality.hasTerms() || !equality.terms().isLinear()) {
                continue;
            }
            Terms line = equality.terms();
            for (int k = 0; k < 2; k++) {
                int gone = pair[k];
                int kept = pair[1 - k];
                BigFraction own = line.derivative(gone).constant().negate();
                BigFraction factor = line.derivative(kept).constant().divide(own);
                BigFraction shift = line.constant().divide(own);
                // Decimals keep the reported point in decimals.
                boolean suits =
                        Decimals.terminates(factor) && Decimals.terminates(shift) && (shift.signum() == 0 || mayShift);
                RationalInterval shifted =
                        RationalIntervals.add(model.span(gone), RationalIntervals.point(shift.negate()));
                RationalInterval implied = RationalIntervals.divide(shifted, RationalIntervals.point(factor), 1);
                Optional<RationalInterval> span = model.span(kept).intersect(implied);
                if (suits && span.isPresent() && !touched.get(gone) && !touched.get(kept)) {
                    Terms multiple = Terms.of(Monomial.of(kept, 1), factor);
                    replacements.put(gone, multiple.plus(shift));
                    variables.set(kept, variables.get(kept).on(span.get()));
                    Arrays.stream(pair).forEach(touched::set);
                }
            }
        }
        if (replacements.isEmpty()) {
            return Optional.empty();
        }
        List<Variable> left = IntStream.range(0, model.size())
                .filter(v -> !replacements.containsKey(v))
                .mapToObj(variables::get)
                .toList();
        List<Expression> formulas = IntStream.range(0, model.size())
                .mapToObj(v -> replacements.getOrDefault(v, Terms.variable(v)))
                .map(terms -> terms.expression(model.names().names()))
                .toList();
        return Optional.of(Rewrite.substituting(model, left, formulas, budget));
    }
}
