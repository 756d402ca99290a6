package dev.hyperbern.search.internal;

import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.range.internal.EliminationTree;
import dev.hyperbern.text.internal.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A problem split into parts that share no variable. Its minimum is the constant plus the sum of theirs. */
record Parts(List<Model> models, BigFraction constant) {
    /** A term of the formula as it was written. */
    private record Summand(BigFraction factor, Expression expression, int variable) {}

    static Parts of(Problem problem, boolean negate, boolean split) {
        return new Splitter(problem, negate).parts(split);
    }

    private static final class Splitter {
        private final List<RationalInterval> box;
        private final Map<String, Integer> numbers = new HashMap<>();
        private final Terms objective;
        private final List<Condition> conditions = new ArrayList<>();
        private final List<Summand> summands = new ArrayList<>();

        /** A union-find forest over the variables, and over one more entry that stands for none. */
        private final int[] parents;

        Splitter(Problem problem, boolean negate) {
            List<String> names = problem.variables();
            box = names.stream().map(problem.box()::interval).collect(Collectors.toCollection(ArrayList::new));
            for (String name : names) {
                numbers.put(name, numbers.size());
            }
            parents = IntStream.rangeClosed(0, names.size()).toArray();
            SparsePolynomial polynomial = Representation.of(problem.objective()).sparse();
            objective = negate ? polynomial.terms().negate() : polynomial.terms();
            for (Monomial monomial : objective.monomials()) {
                join(none(), monomial);
            }
            for (Constraint constraint : problem.constraints()) {
                List<String> own = constraint.polynomial().variables();
                Terms terms = Representation.of(constraint.polynomial())
                        .sparse()
                        .terms()
                        .renumber(v -> number(own.get(v)));
                Condition condition = Condition.of(terms, constraint.relation());
                if (!narrowsBox(condition)) {
                    conditions.add(condition);
                    anchor(terms);
                }
            }
            if (polynomial.written() != null) {
                flatten(polynomial.written(), BigFraction.of(negate ? -1 : 1));
            }
        }

        /** A bound on one variable moves the edge of the box, where it is handled exactly. */
        private boolean narrowsBox(Condition condition) {
            BigFraction constant = condition.terms().constant();
            Terms linear = condition.terms().plus(constant.negate());
            if (condition.kind() == Condition.Kind.LESS || !linear.isMultipleOfVariable()) {
                return false;
            }
            int variable = linear.monomials()[0].variable(0);
            RationalInterval span = box.get(variable);
            BigFraction edge = constant.negate().divide(linear.coefficients()[0]);
            boolean fromAbove = linear.coefficients()[0].signum() > 0;
            if (span.contains(edge)) {
                box.set(
                        variable,
                        new RationalInterval(
                                fromAbove && !condition.isEquality() ? span.lower() : edge,
                                fromAbove || condition.isEquality() ? edge : span.upper()));
            }
            return span.contains(edge);
        }

        private int none() {
            return box.size();
        }

        private int number(String name) {
            return Objects.requireNonNull(numbers.get(name));
        }

        private int root(int variable) {
            int at = variable;
            while (parents[at] != at) {
                parents[at] = parents[parents[at]];
                at = parents[at];
            }
            return at;
        }

        private int join(int anchor, int variable) {
            if (anchor != none()) {
                parents[root(anchor)] = root(variable);
            }
            return variable;
        }

        private int join(int anchor, Monomial monomial) {
            int last = anchor;
            for (int k = 0; k < monomial.size(); k++) {
                last = join(last, monomial.variable(k));
            }
            return last;
        }

        private int join(int anchor, Expression expression) {
            int last =
                    expression instanceof Expression.Variable variable ? join(anchor, number(variable.name())) : anchor;
            for (Expression operand : expression.operands()) {
                last = join(last, operand);
            }
            return last;
        }

        /** Joins all variables of a constraint, and returns one of them. */
        private int anchor(Terms terms) {
            int last = none();
            for (Monomial monomial : terms.monomials()) {
                last = join(last, monomial);
            }
            return last;
        }

        private void flatten(Expression expression, BigFraction factor) {
            if (expression instanceof Expression.Sum sum) {
                sum.terms().forEach(term -> flatten(term, factor));
            } else if (expression instanceof Expression.Product product
                    && product.factors().size() == 2
                    && product.factors().getFirst() instanceof Expression.Constant scale) {
                flatten(product.factors().getLast(), factor.multiply(scale.value()));
            } else {
                summands.add(new Summand(factor, expression, join(none(), expression)));
            }
        }

        Parts parts(boolean split) {
            if (!split) {
                Arrays.fill(parents, none());
            }
            Map<Integer, Part> parts = new LinkedHashMap<>();
            IntFunction<Part> partOf = variable -> parts.computeIfAbsent(root(variable), root -> new Part());
            int[] local = new int[none()];
            for (int v = 0; v < none(); v++) {
                local[v] = partOf.apply(v).variables.size();
                partOf.apply(v).variables.add(v);
            }
            // Each part takes its summands' share of the constant, so that its terms and its formula are one function.
            BigFraction constant = objective.constant();
            for (Summand summand : summands) {
                if (split && summand.variable == none()) {
                    continue;
                }
                BigFraction own = summand.factor.multiply(atOrigin(summand.expression));
                Part part = partOf.apply(summand.variable);
                part.terms.add(Monomial.ONE, own);
                part.written.add(IntervalForm.scaled(
                        summand.factor, IntervalForm.of(summand.expression, name -> local[number(name)])));
                constant = constant.subtract(own);
            }
            for (int t = 0; t < objective.size(); t++) {
                Monomial monomial = objective.monomials()[t];
                if (monomial.size() > 0) {
                    partOf.apply(monomial.variable(0))
                            .terms
                            .add(monomial.renumber(v -> local[v]), objective.coefficients()[t]);
                }
            }
            for (Condition condition : conditions) {
                partOf.apply(anchor(condition.terms()))
                        .conditions
                        .add(new Condition(condition.terms().renumber(v -> local[v]), condition.kind()));
            }
            if (!split) {
                partOf.apply(none()).terms.add(Monomial.ONE, constant);
            }
            return new Parts(
                    parts.values().stream().map(part -> part.model(box)).toList(), split ? constant : BigFraction.ZERO);
        }

        private static BigFraction atOrigin(Expression expression) {
            Stream<BigFraction> operands = expression.operands().stream().map(Splitter::atOrigin);
            return switch (expression) {
                case Expression.Constant constant -> constant.value();
                case Expression.Variable _ -> BigFraction.ZERO;
                case Expression.Sum _ -> operands.reduce(BigFraction.ZERO, BigFraction::add);
                case Expression.Product _ -> operands.reduce(BigFraction.ONE, BigFraction::multiply);
                case Expression.Power power -> atOrigin(power.base()).pow(power.exponent());
            };
        }
    }

    private static final class Part {
        final List<Integer> variables = new ArrayList<>();
        final Terms.Builder terms = new Terms.Builder();
        final List<Condition> conditions = new ArrayList<>();
        final List<IntervalForm> written = new ArrayList<>();

        Model model(List<RationalInterval> box) {
            int[] numbers = variables.stream().mapToInt(v -> v).toArray();
            return new Model(
                    numbers,
                    EliminationTree.select(box, numbers),
                    terms.build(),
                    conditions,
                    written.isEmpty() ? null : IntervalForm.sum(written));
        }
    }
}
