package dev.hyperbern.search.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchOptions;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/** {@link Search} on an engine whose workers never throw on cancellation; the search asks between its rounds. */
public record EngineSearch(Engine engine, SearchOptions options, BooleanSupplier cancelled) implements Search {
    /** Two sides that touch along a curve can be neither proved nor refuted, so a proof needs an end by default. */
    private static final long PROOF_BOXES = 1_000_000;

    /** The part of that for bounding independent parts separately, which settles all but the closest claims. */
    private static final long PARTS_BOXES = PROOF_BOXES / 4;

    @Override
    public Optimum minimize(Problem problem) {
        return optimize(problem, false);
    }

    @Override
    public Optimum maximize(Problem problem) {
        return optimize(problem, true);
    }

    private boolean splits() {
        return BoxObserver.in(options).isEmpty();
    }

    private Optimum optimize(Problem problem, boolean maximize) {
        Budget budget = new Budget(options, Long.MAX_VALUE, cancelled);
        UnaryOperator<Interval> shown =
                bounds -> maximize ? new Interval(0.0 - bounds.upper(), 0.0 - bounds.lower()) : bounds;
        Campaign campaign = new Campaign(
                problem.variables(), Parts.of(problem, maximize, splits()), options, engine, null, budget, 0);
        campaign.run(shown, bounds -> false);
        Interval bounds = campaign.bounds();
        if (campaign.isInfeasible()) {
            return new FoundOptimum(
                    Optimum.Status.INFEASIBLE, shown.apply(bounds), Optional.empty(), true, campaign.boxes(), "");
        }
        double size = Math.max(0, Math.max(bounds.lower(), -bounds.upper()));
        boolean optimal = bounds.width() <= Math.max(options.tolerance(), options.relativeTolerance() * size);
        String shortfall = campaign.point().isPresent()
                ? "doubles cannot bring the bounds closer; ask for a wider or a relative tolerance"
                : "no point was found that satisfies the constraints, and they could not be proved infeasible";
        return new FoundOptimum(
                optimal ? Optimum.Status.OPTIMAL : Optimum.Status.LIMIT,
                shown.apply(bounds),
                campaign.point(),
                campaign.isVerified(),
                campaign.boxes(),
                optimal ? "" : campaign.reason(shortfall));
    }

    @Override
    public Proof prove(Constraint claim, Box box, List<Constraint> assumptions) {
        Constraint.Relation relation = claim.relation();
        if (relation == Constraint.Relation.EQUAL) {
            throw new InputException(
                    "prove takes an inequality: >=, >, <= or <; for an equation, prove both >= and <=");
        }
        boolean negate = relation == Constraint.Relation.AT_MOST || relation == Constraint.Relation.LESS;
        boolean strict = relation == Constraint.Relation.GREATER || relation == Constraint.Relation.LESS;
        Problem problem = new Problem(claim.polynomial(), Problem.Goal.UNSTATED, box, assumptions);
        Budget budget = new Budget(options, PROOF_BOXES, cancelled);
        Parts parts = Parts.of(problem, negate, splits());
        Interval known = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        long boxes = 0;
        if (parts.models().size() > 1
                && assumptions.stream().noneMatch(assumption -> assumption.relation() == Constraint.Relation.EQUAL)) {
            Campaign apart = new Campaign(
                    problem.variables(),
                    parts,
                    options.withTolerance(1e-12).withRelativeTolerance(0),
                    engine,
                    null,
                    budget,
                    0);
            apart.run(
                    bounds -> bounds,
                    bounds -> bounds.lower() > 0 || bounds.upper() < 0 || apart.boxes() > PARTS_BOXES);
            known = apart.bounds();
            boxes = apart.boxes();
            if (strict ? known.lower() > 0 : known.lower() >= 0) {
                return new Verdict(Proof.Status.PROVED, known, Optional.empty(), boxes, "");
            }
            if (strict ? known.upper() <= 0 : known.upper() < 0) {
                return new Verdict(Proof.Status.REFUTED, known, apart.point(), boxes, "");
            }
        }
        Campaign whole = new Campaign(
                problem.variables(),
                Parts.of(problem, negate, false),
                options,
                engine,
                strict ? Constraint.Relation.GREATER : Constraint.Relation.AT_LEAST,
                budget,
                boxes);
        whole.run(bounds -> bounds, bounds -> false);
        Interval margin = new Interval(
                Math.max(known.lower(), whole.bounds().lower()),
                Math.min(known.upper(), whole.bounds().upper()));
        if (whole.only().incumbent().refutes()) {
            return new Verdict(Proof.Status.REFUTED, margin, whole.point(), whole.boxes(), "");
        }
        return whole.only().isProved()
                ? new Verdict(Proof.Status.PROVED, margin, Optional.empty(), whole.boxes(), "")
                : new Verdict(
                        Proof.Status.UNDECIDED,
                        margin,
                        Optional.empty(),
                        whole.boxes(),
                        whole.reason("the two sides seem to touch"));
    }
}
