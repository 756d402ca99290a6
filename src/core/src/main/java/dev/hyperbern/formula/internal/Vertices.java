package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.range.Corners;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Shows the ends of an enclosure to be attained. The true minimum lies between the lower end and the value at any
 * point, so an end that the exact value at a vertex comes within rounding of is the true one, up to that rounding.
 */
final class Vertices {
    /** Heuristic: each vertex costs an evaluation in rationals. */
    private static final int MOST = 256;

    /** A larger share of the width is a real difference, whatever the rounding was. */
    private static final BigFraction DECISIVE = BigFraction.of(1, 100_000_000);

    private Vertices() {}

    /** The ends must enclose a formula that has no pole in the domain. */
    static Corners attaining(FormulaProblem problem, Optional<RationalInterval> ends, double widening, Budget budget) {
        Optional<Map<String, BigFraction>> lower = Optional.empty();
        Optional<Map<String, BigFraction>> upper = Optional.empty();
        if (ends.isEmpty() || !Double.isFinite(4 * widening)) {
            return new Corners(lower, upper);
        }
        BigFraction rounding = Rationals.of(4 * widening);
        BigFraction share = ends.get().width().multiply(DECISIVE);
        BigFraction slack = Rationals.compare(rounding, share) < 0 ? rounding : share;
        for (List<BigFraction> vertex : of(problem)) {
            if ((lower.isPresent() && upper.isPresent()) || budget.isOutOfTime()) {
                break;
            }
            Map<String, BigFraction> point = Numbering.of(problem.variables()).named(vertex);
            BigFraction value = problem.objective().evaluate(point);
            if (lower.isEmpty() && Rationals.compare(value.subtract(ends.get().lower()), slack) <= 0) {
                lower = Optional.of(point);
            }
            if (upper.isEmpty() && Rationals.compare(ends.get().upper().subtract(value), slack) <= 0) {
                upper = Optional.of(point);
            }
        }
        return new Corners(lower, upper);
    }

    private static List<List<BigFraction>> of(FormulaProblem domain) {
        int dimension = domain.variables().size();
        if (domain.simplex().isPresent()) {
            return dimension < MOST ? domain.simplex().get().vertices() : List.of();
        }
        if (Math.pow(2, dimension) > MOST || !domain.box().intervals().keySet().containsAll(domain.variables())) {
            return List.of();
        }
        List<RationalInterval> sides =
                domain.variables().stream().map(domain.box()::interval).toList();
        return IntStream.range(0, 1 << dimension)
                .mapToObj(bits -> IntStream.range(0, dimension)
                        .mapToObj(v -> ((bits >> v) & 1) == 0
                                ? sides.get(v).lower()
                                : sides.get(v).upper())
                        .toList())
                .toList();
    }
}
