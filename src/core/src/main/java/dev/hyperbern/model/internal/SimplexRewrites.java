package dev.hyperbern.model.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Simplex;
import dev.hyperbern.polynomial.internal.Barycentric;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.TermArithmetic;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The two exact rewrites that take a model on a simplex to one on a box. */
public record SimplexRewrites(Model model, Simplex simplex) {
    /** Heuristic: a collapsed patch is worth its (degree + 1)^dimension entries up to this many. */
    private static final double MOST_COLLAPSED = 1 << 14;

    /** Empty on a box, and on a segment, which is one. */
    public static Optional<SimplexRewrites> of(Model model) {
        return model.simplex()
                .filter(simplex -> simplex.dimension() > 1)
                .map(simplex -> new SimplexRewrites(model, simplex));
    }

    /** The model on the box around its simplex, if it has one, with a condition for each facet that is no face of the box. */
    public static Rewrite withFacets(Model model) {
        return of(model).map(SimplexRewrites::withFacets).orElse(Rewrite.none(model));
    }

    private Rewrite withFacets() {
        Barycentric barycentric = Barycentric.of(simplex.vertices()).orElseThrow();
        Stream<Condition> facets = barycentric.functions().stream()
                .filter(weight -> weight.variables().cardinality() > 1)
                .map(weight -> Condition.of(model.function(weight), Constraint.Relation.AT_LEAST));
        List<Condition> all = Stream.concat(facets, model.stated().stream()).toList();
        return new Rewrite(
                new Model(model.names(), model.variables(), Optional.empty(), model.objective(), all, all),
                point -> inside(barycentric.weights(List.of(model.numbered(point)))));
    }

    /** A point that meets a facet only to the equalities' tolerance is moved in. */
    private Map<String, BigFraction> inside(List<BigFraction> given) {
        List<BigFraction> weights = given.stream()
                .map(weight -> weight.signum() < 0 ? BigFraction.ZERO : weight)
                .toList();
        BigFraction total = weights.stream().reduce(BigFraction.ZERO, BigFraction::add);
        BigFraction[] unit =
                weights.stream().skip(1).map(weight -> weight.divide(total)).toArray(BigFraction[]::new);
        List<Terms> coordinates = coordinates();
        return model.namedBy(v -> coordinates.get(v).evaluate(unit));
    }

    /** Each coordinate in the weights of all vertices but the first. */
    private List<Terms> coordinates() {
        List<Terms> coordinates = new ArrayList<>();
        for (int v = 0; v < model.size(); v++) {
            BigFraction origin = simplex.vertices().getFirst().get(v);
            Terms.Builder coordinate = new Terms.Builder().add(Monomial.ONE, origin);
            for (int k = 0; k < model.size(); k++) {
                BigFraction end = simplex.vertices().get(k + 1).get(v);
                if (!end.equals(origin)) {
                    coordinate.add(Monomial.of(k, 1), end.subtract(origin));
                }
            }
            coordinates.add(coordinate.build());
        }
        return coordinates;
    }

    /** A polynomial on the unit simplex; empty if that is too much work. */
    public Optional<Terms> onUnitSimplex(Terms terms, Budget budget) {
        return TermArithmetic.attempt(() -> new TermArithmetic(budget).substitute(terms, coordinates()::get));
    }

    /**
     * The model on the unit box, where weight k is u_k times the product of 1 - u_j for j below k. Empty if that is large,
     * or if there are constraints: it would bend linear ones, and make equalities singular at a vertex.
     */
    public Optional<Rewrite> collapsed(Budget budget) {
        boolean suits = model.objective().hasTerms()
                ? Math.pow(Math.max(1, model.objective().terms().totalDegree()) + 1, model.size()) <= MOST_COLLAPSED
                : model.suitsSlopes();
        if (!suits || !model.stated().isEmpty()) {
            return Optional.empty();
        }
        // The weights stay products, so that slopes vanish on the face that is one vertex.
        Map<String, Expression> weights = new HashMap<>();
        List<String> names = model.names().names();
        Expression one = Expression.of(BigFraction.ONE);
        Expression left = one;
        for (String name : names) {
            Expression share = new Expression.Variable(name, 0);
            weights.put(name, Expression.product(List.of(left, share)));
            left = Expression.product(List.of(left, one.minus(share)));
        }
        List<Variable> shares =
                model.variables().stream().map(v -> v.on(RationalInterval.UNIT)).toList();
        List<Expression> coordinates = coordinates().stream()
                .map(coordinate -> coordinate.expression(names).substitute(weights))
                .toList();
        return TermArithmetic.attempt(() -> Rewrite.substituting(model, shares, coordinates, budget));
    }
}
