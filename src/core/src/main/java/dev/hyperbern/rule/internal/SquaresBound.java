package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Attachment;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.branch.internal.Segment;
import dev.hyperbern.branch.internal.Splitter;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Monitor;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.squares.internal.Moments;
import dev.hyperbern.squares.internal.Relaxation;
import dev.hyperbern.squares.internal.UnitBox;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Bounds a cell by sums of squares, starting from its parent's. It acts only on cells that descend from one on which they did
 * better than Bernstein's bound, and leaves a cell's parts alone once that is no longer so.
 */
public record SquaresBound(Model model, Engine engine) implements Rule {
    /** Heuristic: Bernstein's bound is worked out for comparison once in so many splits. */
    private static final int COMPARISON_INTERVAL = 6;

    /** Heuristic: a cell is split once more work would close less than this share of its gap. */
    private static final double PAYMENT = 0.5;

    /** Heuristic: a side that has been halved so often is left to the patches, which know when rounding ends a search. */
    private static final int DEEPEST = 24;

    /** Heuristic: the samples from which each cell's point is chosen. */
    private static final int SAMPLES = 4;

    /**
     * What a relaxation left with its cell.
     *
     * @param generation how many splits lie between it and the whole box
     * @param start is large and only saves time, so it may be collected
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Solved(
            int generation,
            boolean leads,
            List<Integer> bySpread,
            double[] point,
            SoftReference<Relaxation.Start> start)
            implements Attachment {}

    /** The relaxation of a cell, unless it is too large. */
    public Optional<Relaxation> relax(Cell cell, Budget budget) {
        Map<String, Terms> constraints = new LinkedHashMap<>();
        for (int c : cell.openConditions()) {
            Condition condition = model.conditions().get(c);
            if (suits(condition.function())) {
                constraints.put("below " + c, condition.terms().negate());
                if (condition.isEquality()) {
                    constraints.put("above " + c, condition.terms());
                }
            }
        }
        Interval[] sides =
                IntStream.range(0, cell.size()).mapToObj(cell::enclosure).toArray(Interval[]::new);
        return suits(model.objective()) && Arrays.stream(sides).allMatch(side -> Intervals.magnitude(side) < 1e20)
                ? Relaxation.of(
                        new UnitBox(sides, cell::varies),
                        model.objective().terms(),
                        constraints,
                        cell.get(Solved.class).map(solved -> solved.start.get()),
                        budget)
                : Optional.empty();
    }

    private static boolean suits(RealFunction function) {
        return function.hasTerms() && function.terms().totalDegree() <= Relaxation.HIGHEST_DEGREE;
    }

    /** One instalment, on this many threads. */
    public void advance(Relaxation relaxation, int threads, Budget budget) {
        relaxation.advance(engine.cpu("a search", relaxation.flops()), new Workers(threads, Monitor.NONE), budget);
    }

    /** Gives a cell its relaxation's bound, and makes this rule act on its parts if the other bound is less. */
    public static void attach(Relaxation relaxation, Cell cell, double other, Budget budget) {
        Moments moments = relaxation.moments();
        cell.raiseLower(relaxation.lower());
        cell.attach(new Solved(
                generation(cell),
                relaxation.lower() > other,
                moments.bySpread(),
                moments.point(SAMPLES, budget),
                new SoftReference<>(relaxation.start().orElse(null))));
    }

    private static int generation(Cell cell) {
        return cell.get(Solved.class).map(parent -> parent.generation + 1).orElse(0);
    }

    /** Whether this rule bounds and splits the cell, in place of those on patches. */
    static boolean leads(Cell cell) {
        return leading(cell).isPresent();
    }

    private static Optional<Solved> leading(Cell cell) {
        return cell.get(Solved.class).filter(Solved::leads);
    }

    /** Where the moments suggest that a descent should start. */
    public static Optional<double[]> point(Cell cell) {
        return leading(cell).map(Solved::point);
    }

    @Override
    public void apply(Cell cell, Round round) {
        Optional<Relaxation> relaxation = leads(cell) ? relax(cell, round.budget()) : Optional.empty();
        if (relaxation.isEmpty()) {
            yieldToPatches(cell);
            return;
        }
        do {
            advance(relaxation.get(), 1, round.budget());
        } while (relaxation.get().isPaying(round.cutoff(), PAYMENT));
        boolean compares =
                generation(cell) % COMPARISON_INTERVAL == 0 && relaxation.get().lower() < round.cutoff();
        double bernstein = compares ? CellPatches.of(cell).least(cell, round).lower() : Double.NEGATIVE_INFINITY;
        attach(relaxation.get(), cell, bernstein, round.budget());
    }

    private static void yieldToPatches(Cell cell) {
        leading(cell)
                .ifPresent(last -> cell.attach(new Solved(last.generation, false, List.of(), last.point, last.start)));
    }

    /** Cuts a cell across the variable that the moments leave most in doubt, and any other cell as before. */
    Splitter splitter(Splitter other) {
        return (cell, round) -> leading(cell)
                .flatMap(solved -> solved.bySpread.stream()
                        .filter(v -> cell.varies(v) && cell.side(v).level() < DEEPEST)
                        .findFirst())
                .map(v -> parts(cell, v))
                .orElseGet(() -> other.split(cell, round));
    }

    private List<Cell> parts(Cell cell, int variable) {
        Segment side = cell.side(variable);
        List<Segment> sides = cell.isInsideConstraints() && isConcave(variable)
                ? List.of(side.end(false), side.end(true))
                : side.halves();
        return cell.parts(variable, sides);
    }

    /** Whether the objective's second derivative along an axis is a constant, at most 0. Its least value is then at an end. */
    private boolean isConcave(int variable) {
        Terms bend = model.objective().terms().derivative(variable).derivative(variable);
        return bend.isConstant() && bend.constant().signum() <= 0;
    }
}
