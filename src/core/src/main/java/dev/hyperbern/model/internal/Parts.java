package dev.hyperbern.model.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.number.internal.Clusters;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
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

    /** A summand of the objective, with one of its variables. */
    private record Summand(Expression formula, int variable) {}

    private static final class Partition {
        private final Model whole;

        /** Of the variables, and of one more member that stands for none. */
        private final Clusters clusters;

        private final Map<Integer, Part> parts = new LinkedHashMap<>();

        Partition(Model whole) {
            this.whole = whole;
            clusters = new Clusters(whole.size() + 1);
        }

        /** Puts variables into one part, and returns one of them. */
        private int join(IntStream variables) {
            return variables.reduce(clusters::link).orElse(whole.size());
        }

        private int join(Condition condition) {
            return join(condition.function().mentioned());
        }

        private boolean isConstant(Summand summand) {
            return summand.variable == whole.size();
        }

        private Part partOf(int variable) {
            return parts.computeIfAbsent(clusters.leader(variable), _ -> new Part());
        }

        /** Joins the variables within each summand, in one pass over the graph. */
        private List<Summand> joinSummands(Graph graph) {
            SortedMap<Integer, Expression> summands = graph.summands();
            BitSet inside = new BitSet();
            summands.keySet().forEach(inside::set);
            for (int place = inside.length() - 1; place >= 0; place = inside.previousSetBit(place - 1)) {
                Arrays.stream(graph.operands(place)).forEach(inside::set);
            }
            int[] some = new int[graph.size()];
            for (int place : inside.stream().toArray()) {
                IntStream below = Arrays.stream(graph.operands(place)).map(k -> some[k]);
                some[place] = graph.node(place) instanceof Expression.Variable variable
                        ? whole.names().number(variable.name())
                        : join(below.filter(v -> v < whole.size()));
            }
            return summands.entrySet().stream()
                    .map(summand -> new Summand(summand.getValue(), some[summand.getKey()]))
                    .toList();
        }

        Parts parts(Budget budget) {
            RealFunction objective = whole.objective();
            Terms terms = objective.hasTerms() ? objective.terms() : Terms.ZERO;
            List<Summand> summands = objective.hasFormula() ? joinSummands(objective.graph()) : List.of();
            for (Monomial monomial : terms.monomials()) {
                join(IntStream.range(0, monomial.size()).map(monomial::variable));
            }
            whole.stated().forEach(this::join);
            whole.conditions().forEach(this::join);

            for (int v = 0; v < whole.size(); v++) {
                partOf(v).variables.add(whole.variables().get(v));
            }
            // A formula that stays whole keeps its graph.
            if (objective.hasFormula() && parts.size() == 1 && summands.stream().noneMatch(this::isConstant)) {
                return undivided(whole);
            }
            whole.stated().forEach(c -> partOf(join(c)).stated.add(c));
            whole.conditions().forEach(c -> partOf(join(c)).conditions.add(c));
            BigFraction constant = terms.constant();
            for (Summand summand : summands) {
                if (!isConstant(summand) || !objective.hasTerms()) {
                    partOf(summand.variable).summands.add(summand.formula);
                }
            }
            terms.forEach((monomial, coefficient) -> {
                if (monomial.size() > 0) {
                    partOf(monomial.variable(0)).terms.add(monomial, coefficient);
                }
            });

            List<Model> models = parts.values().stream()
                    .map(part -> part.model(whole, budget))
                    .toList();
            // A part keeps its summands' share of the constant, so that its terms and formula agree.
            for (Model model : objective.hasTerms() ? models : List.<Model>of()) {
                constant = constant.subtract(model.objective().terms().constant());
            }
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
                            ? RealFunction.withConstantOf(Expression.sum(summands), own, names)
                            : RealFunction.of(Expression.sum(summands), names, budget);
            conditions.replaceAll(condition -> condition.map(function -> function.in(names)));
            stated.replaceAll(condition -> condition.map(function -> function.in(names)));
            return new Model(names, variables, Optional.empty(), objective, conditions, stated);
        }
    }
}
