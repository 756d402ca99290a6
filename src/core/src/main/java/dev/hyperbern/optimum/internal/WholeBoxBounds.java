package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.Ratio;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.point.internal.Candidate;
import dev.hyperbern.point.internal.Incumbent;
import dev.hyperbern.point.internal.PointFinder;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.proof.internal.Conclusion;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Lower bounds on a whole model that no splitting would reach. A long search tries them from time to time. */
final class WholeBoxBounds {
    /** Heuristic: the dual bound is first sought after this many boxes, and again at every eightfold. */
    private static final long FIRST_DUAL = 2000;

    /** Heuristic: the same for exact algebra, at every fourfold, with this much work for each box so far. */
    private static final long FIRST_ALGEBRA = 256;

    private static final double WORK_PER_BOX = 100;

    /** Heuristic: a value that is a fraction of this many bits is probably the exact optimum. */
    private static final int SIMPLE_BITS = 24;

    private final Model model;
    private final Incumbent incumbent;
    private final PointFinder points;
    private final Optimizer optimizer;
    private long nextDual = FIRST_DUAL;
    private long nextAlgebra = FIRST_ALGEBRA;
    private double lower = Double.NEGATIVE_INFINITY;

    WholeBoxBounds(Model model, Incumbent incumbent, PointFinder points, Optimizer optimizer) {
        this.model = model;
        this.incumbent = incumbent;
        this.points = points;
        this.optimizer = optimizer;
    }

    double lower() {
        return lower;
    }

    void review(Target target, long boxes) {
        if (model.conditions().isEmpty() || !model.conditions().stream().allMatch(Condition::hasTerms)) {
            return;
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
        return optimizer
                .in(optimizer.context().aside(gap, boxes))
                .minimize(free)
                .bounds()
                .lower();
    }

    /**
     * Boxes cannot show that constraints miss each other by less than rounding, nor close the gap where a whole surface is
     * optimal. So with no point, the claim to prove is an absurd one; with a simple value, that nothing is below it.
     */
    private void consultAlgebra(double work) {
        Budget budget = optimizer.context().budget();
        Optional<BigFraction> value = incumbent.reported().map(Candidate::value);
        Optional<Terms> claim = value.isEmpty()
                ? Optional.of(Terms.of(BigFraction.of(-1)))
                : value.filter(simple -> Rationals.bits(simple) <= SIMPLE_BITS)
                        .flatMap(simple -> withSameSign(model.objective().minus(simple), budget));
        claim.map(terms -> TangencyProbe.prover(model, terms, false, budget))
                .flatMap(prover -> prover.decide(work).or(() -> prover.decideByProducts(work)))
                .ifPresent(finding -> {
                    if (finding instanceof Conclusion.Fails fails) {
                        points.offerExact(fails.point());
                    } else {
                        lower = Math.max(lower, value.map(Rounding::down).orElse(Double.POSITIVE_INFINITY));
                    }
                });
    }

    private Optional<Terms> withSameSign(RealFunction function, Budget budget) {
        return function.hasTerms()
                ? Optional.of(function.terms())
                : Ratio.ifSmall(function, model.enclosure(), budget)
                        .map(ratio -> ratio.withPositiveDenominator(budget).numerator());
    }
}
