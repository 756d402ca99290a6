package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.Ratio;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.point.internal.Candidate;
import dev.hyperbern.point.internal.Incumbent;
import dev.hyperbern.point.internal.PointFinder;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.proof.internal.Conclusion;
import dev.hyperbern.search.Optimum;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Lower bounds on a whole model that no splitting would reach. A long search tries them from time to time. */
final class WholeBoxBounds {
    /** Heuristic: the dual bound is first sought after this many boxes, and again at every eightfold. */
    private static final long FIRST_DUAL = 2000;

    /** Heuristic: the same for the objective over one denominator; at once with more variables, whose boxes are dear. */
    private static final long FIRST_CLEARED = 16;

    /** Heuristic: the same for exact algebra, at every fourfold, with this much work for each box so far. */
    private static final long FIRST_ALGEBRA = 256;

    private static final double WORK_PER_BOX = 100;

    /** Heuristic: a value that is a fraction of this many bits is probably the exact optimum. */
    private static final int SIMPLE_BITS = 24;

    private final Model model;
    private final Incumbent incumbent;
    private final PointFinder points;
    private final Optimizer optimizer;
    private long nextCleared;
    private long nextDual = FIRST_DUAL;
    private long nextAlgebra = FIRST_ALGEBRA;
    private double lower = Double.NEGATIVE_INFINITY;

    WholeBoxBounds(Model model, Incumbent incumbent, PointFinder points, Optimizer optimizer) {
        this.model = model;
        this.incumbent = incumbent;
        this.points = points;
        this.optimizer = optimizer;
        nextCleared = model.size() > FIRST_CLEARED ? 1 : FIRST_CLEARED;
    }

    double lower() {
        return lower;
    }

    /** @param isStuck whether the search has no box left that it can split */
    void review(Target target, long boxes, boolean isStuck) {
        if ((model.conditions().isEmpty() && model.hasTerms())
                || !model.conditions().stream().allMatch(Condition::hasTerms)) {
            return;
        }
        if ((boxes >= nextCleared || isStuck) && !model.hasTerms()) {
            nextCleared = 8 * boxes;
            lower = Math.max(lower, cleared(target.tolerance(incumbent.bounds()) / 4, Math.max(FIRST_CLEARED, boxes)));
        }
        if (boxes >= nextDual && model.hasTerms() && incumbent.reported().isPresent()) {
            nextDual = 8 * boxes;
            lower = Math.max(lower, dual(target.tolerance(incumbent.bounds()) / 4, boxes / 2));
        }
        // A proof consults exact algebra by itself.
        if (boxes >= nextAlgebra && !target.isExact()) {
            nextAlgebra = 4 * boxes;
            consultAlgebra(WORK_PER_BOX * boxes);
        }
    }

    /**
     * The minimum of the Lagrangian, without constraints. It is at most the constrained minimum, equal to it for convex
     * problems, and often separable where the constraints tie all variables together.
     */
    private double dual(double gap, long boxes) {
        Terms.Builder lagrangian = new Terms.Builder().add(model.objective().terms());
        for (int c = 0; c < model.conditions().size(); c++) {
            lagrangian.add(
                    model.conditions().get(c).terms().times(Monomial.ONE, Rationals.of(points.multipliers()[c])));
        }
        Model free = model.withConditions(List.of()).withObjective(model.function(lagrangian.build()));
        return optimizer.minimizeAside(free, gap, boxes).bounds().lower();
    }

    /**
     * Dinkelbach's bound, which is a search on patches. With the objective over a positive denominator D, and v the best value,
     * it is v plus (objective - v) D over D. With no point yet, the question is only whether there is any.
     */
    private double cleared(double gap, long boxes) {
        double best = incumbent.upper();
        if (!Double.isFinite(best)) {
            Optimum any = optimizer.minimizeAside(model.withoutObjective(), 1, boxes);
            return any.status() == Optimum.Status.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        Optional<Ratio> ratio = excess(Rationals.of(best)).filter(own -> Intervals.isFinite(own.reciprocal()));
        if (ratio.isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        double scale = Intervals.magnitude(ratio.get().reciprocal());
        Model numerator = model.withObjective(model.function(ratio.get().numerator()));
        Optimum found = optimizer.minimizeAside(numerator, Math.clamp(gap / scale, 0, Double.MAX_VALUE), boxes);
        found.point().ifPresent(point -> points.offerExact(model.numbered(point)));
        return Rounding.addDown(
                best, Rounding.multiplyDown(Math.min(0, found.bounds().lower()), scale));
    }

    /**
     * Boxes cannot show that constraints miss each other by less than rounding, nor close the gap where a whole surface is
     * optimal. So with no point, the claim to prove is an absurd one; with a simple value, that nothing is below it.
     */
    private void consultAlgebra(double work) {
        Optional<BigFraction> value = incumbent.reported().map(Candidate::value);
        Optional<Terms> claim = value.isEmpty()
                ? Optional.of(Terms.of(BigFraction.of(-1)))
                : value.filter(simple -> Rationals.bits(simple) <= SIMPLE_BITS)
                        .flatMap(simple -> excess(simple).map(Ratio::numerator));
        claim.map(terms -> TangencyProbe.prover(model, terms, false, optimizer.budget()))
                .flatMap(prover -> prover.decide(work).or(() -> prover.decideByProducts(work)))
                .ifPresent(finding -> {
                    if (finding instanceof Conclusion.Fails fails) {
                        points.offerExact(fails.point());
                    } else {
                        lower = Math.max(lower, value.map(Rounding::down).orElse(Double.POSITIVE_INFINITY));
                    }
                });
    }

    /** The objective less a value, over a positive denominator. */
    private Optional<Ratio> excess(BigFraction value) {
        RealFunction excess = model.objective().minus(value);
        return excess.hasTerms()
                ? Optional.of(new Ratio(excess.terms(), List.of()))
                : Claims.signedRatio(excess, model, optimizer.budget());
    }
}
