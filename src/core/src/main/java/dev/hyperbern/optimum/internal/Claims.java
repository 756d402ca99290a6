package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.Presolve;
import dev.hyperbern.model.internal.Ratio;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.model.internal.Rewrite;
import dev.hyperbern.model.internal.SimplexRewrites;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.internal.TermArithmetic;
import dev.hyperbern.relaxation.internal.ImpliedBox;
import dev.hyperbern.search.Proof;
import java.util.List;
import java.util.Optional;

/** Takes the claim that a model's objective is above zero or, if not strict, at least zero, through the rewrites to a proof. */
public record Claims(Optimizer optimizer, boolean strict) {
    /** Heuristic: a proof first gets this many boxes in each of the two forms of a simplex. */
    private static final long FIRST_TRY = 2000;

    /** Over one denominator the claim is about a polynomial, so exact algebra can settle sides that touch. */
    public FoundProof prove(Model model) {
        Optional<Ratio> ratio = model.objective().hasTerms()
                ? Optional.empty()
                : signedRatio(model.objective(), model, optimizer.context().setUp());
        if (ratio.isEmpty()) {
            return onDomain(model);
        }
        FoundProof proof =
                onDomain(model.withObjective(model.function(ratio.get().numerator())));
        Interval margin = proof.margin();
        if (margin.lower() == Double.POSITIVE_INFINITY
                || ratio.get().denominator().isEmpty()) {
            return proof;
        }
        Interval scale = ratio.get().reciprocal();
        Interval scaled =
                Intervals.multiply(margin, new Interval(Math.max(0, scale.lower()), Intervals.magnitude(scale)));
        Interval there = proof.point()
                .filter(_ -> proof.isPointExact() && !proof.isPointRounded())
                .map(point -> model.objective().encloseAt(model.numbered(point), Budget.unlimited()))
                .orElse(Intervals.EVERYTHING);
        double lower = margin.lower() >= 0 ? Math.max(0, scaled.lower()) : scaled.lower();
        return proof.with(new Interval(lower, Math.min(scaled.upper(), there.upper())), same -> same);
    }

    /** A function over a positive denominator, if that is small. */
    static Optional<Ratio> signedRatio(RealFunction function, Model model, Budget budget) {
        return Ratio.ifSmall(function, model.enclosure(), budget)
                .flatMap(ratio -> TermArithmetic.attempt(() -> ratio.withPositiveDenominator(budget)));
    }

    /** Collapsed boxes are cheaper, but exact algebra does better in the user's coordinates. */
    private FoundProof onDomain(Model model) {
        Budget budget = optimizer.budget();
        Rewrite facets = SimplexRewrites.withFacets(model);
        Optional<Rewrite> collapsed = optimizer.collapsed(model);
        if (collapsed.isEmpty()) {
            return SimplicialBound.of(model, optimizer.context().setUp())
                    .flatMap(bound -> bound.proof(strict, budget))
                    .orElseGet(() -> onBox(facets, budget));
        }
        for (Rewrite form : List.of(collapsed.get(), facets)) {
            FoundProof proof = onBox(form, budget.withBoxes(FIRST_TRY));
            if (proof.status() != Proof.Status.UNDECIDED || budget.exhausted(2).isPresent()) {
                return proof;
            }
        }
        return onBox(collapsed.get(), budget);
    }

    private FoundProof onBox(Rewrite rewrite, Budget budget) {
        Budget setUp = optimizer.context().setUp();
        Model finite = ImpliedBox.require(rewrite.model(), setUp);
        Rewrite whole =
                rewrite.then(optimizer.context().showsBoxes() ? Rewrite.none(finite) : Presolve.withoutUnused(finite));
        FoundProof proof =
                new Prover(whole.model().simplified(setUp), new Target.Claim(strict), optimizer.in(budget)).prove();
        return proof.with(proof.margin(), whole.back());
    }
}
