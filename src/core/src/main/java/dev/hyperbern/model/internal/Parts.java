package dev.hyperbern.model.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A model split into parts that share no variable. Its minimum is the constant plus the sum of theirs. */
public record Parts(Model whole, List<Model> models, BigFraction constant) {
    public static Parts undivided(Model model) {
        return new Parts(model, List.of(model), BigFraction.ZERO);
    }

    public static Parts of(Model model, Budget budget) {
        return new Partition(model).parts(budget);
    }

    /** Values for all the variables, from those of each part. */
    public <T> Map<String, T> join(List<List<T>> own) {
        Map<String, T> all = new HashMap<>();
        for (int p = 0; p < own.size(); p++) {
            all.putAll(models.get(p).names().named(own.get(p)));
        }
        return whole.namedBy(v -> Objects.requireNonNull(all.get(whole.name(v))));
    }

    private static final class Partition {
        private final Model whole;

        /** A union-find forest over the variables, and over one more entry that stands for none. */
        private final int[] parents;

        private final Map<Integer, Part> parts = new LinkedHashMap<>();

        Partition(Model whole) {
            this.whole = whole;
            parents = IntStream.rangeClosed(0, whole.size()).toArray();
        }

        private int root(int variable) {
            int at = variable;
            while (parents[at] != at) {
                parents[at] = parents[parents[at]];
                at = parents[at];
            }
            return at;
        }

        /** Puts variables into one part, and returns one of them. */
        private int join(IntStream variables) {
            return variables.reduce(this::link).orElse(whole.size());
        }

        private int link(int a, int b) {
            parents[root(a)] = root(b);
            return b;
        }

        private int join(Condition condition) {
            return join(condition.function().mentioned());
        }

        private Part partOf(int variable) {
            return parts.computeIfAbsent(root(variable), _ -> new Part());
        }

        Parts parts(Budget budget) {
            RealFunction objective = whole.objective();
            Terms terms = objective.hasTerms() ? objective.terms() : Terms.ZERO;
            List<Expression> written =
                    objective.hasFormula() ? objective.expression().summands() : List.of();
            List<Evaluator> summands = written.stream()
                    .map(summand -> new Evaluator(Graph.of(summand), whole.names()::number))
                    .toList();
            summands.forEach(summand -> join(Arrays.stream(summand.variables())));
            for (Monomial monomial : terms.monomials()) {
                join(IntStream.range(0, monomial.size()).map(monomial::variable));
            }
            whole.stated().forEach(this::join);
            whole.conditions().forEach(this::join);

            for (int v = 0; v < whole.size(); v++) {
                partOf(v).variables.add(whole.variables().get(v));
            }
            whole.stated().forEach(c -> partOf(join(c)).stated.add(c));
            whole.conditions().forEach(c -> partOf(join(c)).conditions.add(c));
            BigFraction constant = terms.constant();
            BigFraction[] origin = new BigFraction[whole.size()];
            Arrays.fill(origin, BigFraction.ZERO);
            for (Evaluator summand : summands) {
                if (summand.variables().length > 0 || !objective.hasTerms()) {
                    // A part takes its summands' share of the constant, so that its terms and formula agree.
                    BigFraction own = objective.hasTerms()
                            ? summand.evaluate(origin, Budget.unlimited()).orElseThrow()
                            : BigFraction.ZERO;
                    Part part = partOf(join(Arrays.stream(summand.variables())));
                    part.summands.add(summand.graph().root());
                    part.terms.add(Monomial.ONE, own);
                    constant = constant.subtract(own);
                }
            }
            for (int t = 0; t < terms.size(); t++) {
                if (terms.monomials()[t].size() > 0) {
                    partOf(terms.monomials()[t].variable(0)).terms.add(terms.monomials()[t], terms.coefficients()[t]);
                }
            }
            List<Model> models = parts.values().stream()
                    .map(part -> part.model(whole, budget))
                    .toList();
            return new Parts(whole, models, constant);
        }
    }

    private static final class Part {
        final List<Variable> variables = new ArrayList<>();
        final Terms.Builder terms = new Terms.Builder();
        final List<Expression> summands = new ArrayList<>();
        final List<Condition> conditions = new ArrayList<>();
        final List<Condition> stated = new ArrayList<>();

        Model model(Model whole, Budget budget) {
            Numbering names =
                    Numbering.of(variables.stream().map(Variable::name).toList());
            Terms own = names.renumbered(terms.build(), whole.names().names());
            RealFunction objective = summands.isEmpty()
                    ? RealFunction.of(own, names)
                    : whole.objective().hasTerms()
                            ? RealFunction.of(own, Expression.sum(summands), names)
                            : RealFunction.of(Expression.sum(summands), names, budget);
            conditions.replaceAll(condition -> condition.map(function -> function.in(names)));
            stated.replaceAll(condition -> condition.map(function -> function.in(names)));
            return new Model(names, variables, Optional.empty(), objective, conditions, stated);
        }
    }
}
