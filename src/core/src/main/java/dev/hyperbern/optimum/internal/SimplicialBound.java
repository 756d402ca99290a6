package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.SearchContext;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.SimplexRewrites;
import dev.hyperbern.model.internal.SimplicialForm;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What the simplicial coefficients and the vertices say of a polynomial on a whole simplex. In many dimensions that is often
 * more than a long search under the facets would find.
 *
 * @param lower at most every value on the simplex
 * @param vertex the best one, unless there are constraints
 */
record SimplicialBound(BigFraction lower, Optional<Vertex> vertex) {
    /** A vertex with the value there. */
    record Vertex(Map<String, BigFraction> point, BigFraction value) {}

    /** Empty unless the objective is a polynomial on a simplex, and there is time. */
    static Optional<SimplicialBound> of(Model model, Budget budget) {
        return SimplexRewrites.of(model)
                .filter(_ -> model.objective().hasTerms())
                .flatMap(simplex -> simplex.onUnitSimplex(model.objective().terms(), budget))
                .flatMap(terms -> Budget.attempt(() -> new SimplicialBound(
                        new SimplicialForm(model.size(), terms.totalDegree(), budget)
                                .range(terms)
                                .lower(),
                        model.stated().isEmpty() ? Optional.of(bestVertex(model, terms)) : Optional.empty())));
    }

    /** At vertex k of the unit simplex, all terms vanish but the constant and the powers of coordinate k. */
    private static Vertex bestVertex(Model model, Terms terms) {
        BigFraction[] gains = new BigFraction[model.size() + 1];
        Arrays.fill(gains, BigFraction.ZERO);
        for (int t = 0; t < terms.size(); t++) {
            if (terms.monomials()[t].size() == 1) {
                int k = terms.monomials()[t].variable(0) + 1;
                gains[k] = gains[k].add(terms.coefficients()[t]);
            }
        }
        int best = Arrays.asList(gains).indexOf(Collections.min(Arrays.asList(gains), Rationals::compare));
        Map<String, BigFraction> point =
                model.names().named(model.simplex().orElseThrow().vertices().get(best));
        return new Vertex(point, terms.constant().add(gains[best]));
    }

    private Interval bounds() {
        double upper = vertex.map(best -> Rounding.up(best.value)).orElse(Double.POSITIVE_INFINITY);
        return new Interval(Rounding.down(lower), upper);
    }

    /** The optimum, if the best vertex is within the tolerance. It counts as one box. */
    Optional<FoundOptimum> optimum(SearchContext context) {
        Optional<Vertex> best = vertex.filter(_ -> context.isWithinTolerance(bounds()));
        context.budget().countBoxes(best.isPresent() ? 1 : 0);
        return best.map(found -> FoundOptimum.at(found.point, bounds()));
    }

    /** A search's result with this bound, where that is the better one. */
    FoundOptimum sharpen(FoundOptimum found) {
        Interval own = found.bounds();
        double sharper = Math.min(own.upper(), Math.max(own.lower(), Rounding.down(lower)));
        return found.with(new Interval(sharper, own.upper()), same -> same);
    }

    /** The proof that the polynomial is positive, or not negative, if the coefficients show it. */
    Optional<FoundProof> proof(boolean strict, Budget budget) {
        boolean holds = lower.signum() >= (strict ? 1 : 0);
        budget.countBoxes(holds ? 1 : 0);
        return holds ? Optional.of(FoundProof.proved(bounds())) : Optional.empty();
    }
}
