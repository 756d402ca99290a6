package dev.hyperbern.squares.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.linear.internal.Vectors;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sum-of-squares relaxation of a model on one box. It is solved in instalments, and each gives a true bound. */
public final class Relaxation {
    /** Beyond this, powers are too badly conditioned to be of use. */
    public static final int HIGHEST_DEGREE = 12;

    /** Heuristic: an instalment is this many steps of the solver, or sweeps of the quick form. */
    private static final int STEPS = 20;

    /** Heuristic: the most cuts that an instalment adds. */
    private static final int CUTS_PER_VARIABLE = 8;

    /** Heuristic: a cut without weight is dropped once the moments satisfy it by this much. */
    private static final double SLACK = 0.02;

    /** Heuristic: an instalment on more monomials takes many seconds. */
    private static final int LARGEST_ORDER = 1200;

    /** What the solver holds for each entry of the main block's square. */
    private static final double BYTES_PER_ENTRY = 400;

    /** The quick form goes on while each instalment closes this share of what it could. */
    private static final double QUICK_PAYMENT = 0.03;

    /** A bound that does not rise is waited for this many instalments, over the share of the gap that is sought. */
    private static final double PATIENCE = 6;

    private static final String MAIN = "main";

    /** Where the relaxation of a part of the box may start. */
    public static final class Start {
        private final Admm.Start solver;

        private Start(Admm.Start solver) {
            this.solver = solver;
        }
    }

    private final UnitBox box;
    private final UnitPolynomial objective;
    private final RowNumbers rows = new RowNumbers();
    private final Factoring factoring = new Factoring();
    private final List<Double> history = new ArrayList<>();
    private final boolean isQuadratic;
    private List<Block> blocks = new ArrayList<>();
    private @Nullable LowRankDescent quick;
    private @Nullable Admm solver;
    private double unit;
    private double[] moments = {};
    private double lower = Double.NEGATIVE_INFINITY;

    private Relaxation(UnitBox box, UnitPolynomial objective, List<Monomial> basis, Budget budget) {
        this.box = box;
        this.objective = objective;
        isQuadratic = basis.stream().allMatch(monomial -> monomial.totalDegree() <= 1);
        blocks.add(Block.of(MAIN, UnitPolynomial.ONE, basis, rows, budget));
        for (int v : box.free()) {
            blocks.add(Block.of(Monomial.of(v, 1), UnitPolynomial.side(v), Bases.forSide(v, basis), rows, budget));
        }
        unit = Math.sqrt(Vectors.dot(objective.coefficients(), 1, objective.coefficients(), 1, objective.size() - 1));
    }

    /**
     * Empty if the matrices would not fit in the heap, or the numbers in doubles.
     *
     * @param constraints polynomials that are not negative at any feasible point, by name
     */
    public static Optional<Relaxation> of(
            UnitBox box, Terms objective, Map<String, Terms> constraints, Optional<Start> start, Budget budget) {
        int most = (int) Math.min(LARGEST_ORDER, Math.sqrt(Resources.memoryBudget() / BYTES_PER_ENTRY));
        Optional<List<Monomial>> basis =
                Bases.main(Stream.concat(Stream.of(objective), constraints.values().stream()), box, most, budget);
        if (basis.isEmpty() || basis.get().size() == 1) {
            return Optional.empty();
        }
        UnitPolynomial below = box.above(objective.negate(), budget).negate();
        if (!isModerate(below)) {
            return Optional.empty();
        }
        Relaxation relaxation = new Relaxation(box, below, basis.get(), budget);
        relaxation.constrain(constraints, (double) most * most, budget);
        relaxation.begin(start, budget);
        return Optional.of(relaxation);
    }

    /** Whether the squares of its coefficients are doubles. */
    private static boolean isModerate(UnitPolynomial polynomial) {
        return polynomial.norm() > 1e-100 && polynomial.norm() < 1e100;
    }

    /** Leaves out the constraints that would take the summands beyond so many products of terms. */
    private void constrain(Map<String, Terms> constraints, double room, Budget budget) {
        double left = room;
        for (Map.Entry<String, Terms> constraint : constraints.entrySet()) {
            UnitPolynomial multiplier = box.above(constraint.getValue(), budget);
            List<Monomial> basis = Bases.forConstraint(multiplier, main().basis());
            double products = (double) Block.at(basis.size(), 0) * multiplier.size();
            if (isModerate(multiplier) && products <= left) {
                blocks.add(Block.of(constraint.getKey(), multiplier, basis, rows, budget));
                left -= products;
            }
        }
    }

    private void begin(Optional<Start> start, Budget budget) {
        List<Monomial> basis = main().basis();
        if (start.isPresent()) {
            Admm.Start last = start.get().solver;
            unit = last.unit();
            for (Object key : last.parts().keySet()) {
                if (key instanceof Triangle cut && basis.containsAll(List.of(cut.first(), cut.second(), cut.third()))) {
                    blocks.add(block(cut, budget));
                }
            }
            newSolver().startFrom(last);
        } else if (isQuadratic && blocks.size() == main().order()) {
            quick = new LowRankDescent(main(), rows.coefficients(objective));
        } else {
            newSolver();
        }
    }

    private Block main() {
        return blocks.getFirst();
    }

    private Block block(Triangle cut, Budget budget) {
        return Block.of(cut, cut.polynomial(), List.of(Monomial.ONE), rows, budget);
    }

    private Admm newSolver() {
        solver = new Admm(blocks, rows.coefficients(objective), unit > 0 ? unit : 1);
        return solver;
    }

    /** About the operations in the matrix products of an instalment. */
    public double flops() {
        return quick != null
                ? 0
                : 25.0
                        * STEPS
                        * blocks.stream()
                                .mapToDouble(block -> Math.pow(block.order(), 3))
                                .sum();
    }

    /** About the time of an instalment, in the operations of a search on tables. Matrix products are far quicker than those. */
    public double work() {
        return flops() / 20
                + 30.0
                        * STEPS
                        * blocks.stream()
                                .mapToDouble(block -> block.rows().length)
                                .sum();
    }

    /** Does one instalment. If that is cut short, the bound is the last one's. */
    public void advance(CpuBackend backend, Workers threads, Budget budget) {
        Workers workers = budget.watching(threads);
        if (quick != null) {
            advance(quick, backend, workers, budget);
            return;
        }
        Admm admm = isQuadratic && moments.length > 0 ? withCuts(budget) : Objects.requireNonNull(solver);
        for (int step = 0; step < STEPS; step++) {
            admm.step(backend, workers);
        }
        admm.rebalance(backend, workers);
        moments = admm.moments();
        certify(admm.grams(), backend, workers);
    }

    /** The quick form hands over to the solver once it stalls, or once cuts would raise its bound. */
    private void advance(LowRankDescent descent, CpuBackend backend, Workers workers, Budget budget) {
        for (int sweep = 0; sweep < STEPS; sweep++) {
            budget.check();
            descent.sweep();
        }
        moments = descent.moments(rows.size());
        double before = lower;
        certify(descent.grams(), backend, workers);
        boolean hasStalled = !(lower - before > QUICK_PAYMENT * (estimate() - before));
        if (history.size() > 1
                && (hasStalled || !Triangle.violated(main(), moments, 1, budget).isEmpty())) {
            newSolver().startFrom(descent.grams(), moments);
            quick = null;
            history.clear();
        }
    }

    private void certify(List<double[]> grams, CpuBackend backend, Workers workers) {
        lower = Math.max(lower, factoring.lower(new Certificate(objective, rows), blocks, grams, backend, workers));
        history.add(lower);
    }

    /** Drops the cuts that have no weight, and adds those that the moments break. */
    private Admm withCuts(Budget budget) {
        Admm.Start last = Objects.requireNonNull(solver).start();
        List<Block> kept = new ArrayList<>(blocks);
        kept.removeIf(block -> block.key() instanceof Triangle
                && Objects.requireNonNull(last.parts().get(block.key())).state()[0] < -SLACK * last.penalty());
        for (Triangle cut : Triangle.violated(main(), moments, CUTS_PER_VARIABLE * main().order(), budget)) {
            if (!last.parts().containsKey(cut)) {
                kept.add(block(cut, budget));
            }
        }
        blocks = kept;
        Admm admm = newSolver();
        admm.startFrom(last);
        return admm;
    }

    /** At most the objective at every feasible point of the box. */
    public double lower() {
        return lower;
    }

    /** About the bound that more work would reach. */
    private double estimate() {
        return Vectors.dot(moments, rows.coefficients(objective));
    }

    /** Whether more work is likely to close this share of the gap to the cut-off. */
    public boolean isPaying(double cutoff, double share) {
        int count = history.size();
        if (quick != null || count < 2 || lower >= cutoff) {
            return lower < cutoff;
        }
        double worthwhile = share * Math.min(cutoff - lower, objective.norm());
        boolean isUnsettled = Math.abs(estimate() - lower) > worthwhile && count * share < PATIENCE;
        return isUnsettled || lower - history.get(2 * count / 3 - 1) > worthwhile;
    }

    public Optional<Start> start() {
        return Optional.ofNullable(solver).map(own -> new Start(own.start()));
    }

    /** What the moments say about the minimisers, once there has been an instalment. */
    public Moments moments() {
        return new Moments(box, objective, monomial -> moments[rows.number(monomial)]);
    }
}
