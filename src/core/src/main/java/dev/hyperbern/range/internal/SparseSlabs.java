package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.SlabTerms;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.patch.internal.EliminationTree;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Slabs of a sparse polynomial. Fixing the index of a leading axis turns it into a polynomial in the later
 * variables; consecutive slabs share all but the last few of those steps. Only a slab is ever dense.
 */
final class SparseSlabs extends Slabs {
    private static final double FLOPS_PER_TERM = 12;
    private static final double ENTRIES_PER_TERM = 16;
    private static final int ORDERED_SLAB = 1 << 20;

    private final Coefficients.Sparse polynomial;
    private final List<Matrix> leading;
    private final List<Matrix> trailing;
    private final int cursors;

    SparseSlabs(Coefficients.Sparse polynomial, List<Matrix> maps, Backend backend, int threads, boolean inOrder) {
        super(maps, backend);
        this.polynomial = polynomial;
        cursors = inOrder || !(backend instanceof CpuBackend) ? 1 : threads;
        double affordable = Resources.memoryBudget() / 8 / (2 + backend.workArrays());
        double wanted = inOrder ? Math.max(backend.slabSize(), ORDERED_SLAB) : backend.slabSize();
        if (!inOrder && backend instanceof CpuBackend) {
            // A smaller slab needs fewer passes, and pays as long as it dwarfs the terms that fill it.
            wanted = Math.clamp(ENTRIES_PER_TERM * polynomial.values().length, wanted / 4, wanted);
        }
        int split = firstTrailingAxis(EliminationTree.sizesOf(maps), Math.min(affordable, wanted));
        leading = maps.subList(0, split);
        trailing = maps.subList(split, maps.size());
    }

    private double count() {
        return Indices.count(Indices.rowsOf(leading));
    }

    @Override
    double flops() {
        double slab = Shapes.largestSize(trailing);
        int columns = leading.isEmpty() ? 1 : leading.getLast().columns();
        double terms = Math.min(polynomial.values().length, slab * columns);
        return count() * (Shapes.flops(trailing) + FLOPS_PER_TERM * terms)
                + 20 * FLOPS_PER_TERM * leading.size() * polynomial.values().length;
    }

    @Override
    double bytes() {
        double levels = (double) leading.size() * polynomial.values().length;
        return 8 * (levels + cursors * (levels + Shapes.largestSize(trailing) * (1 + backend.workArrays())));
    }

    @Override
    String describe() {
        return "fix " + leading.size() + " leading axes, giving " + Quantities.count(count()) + " slabs of "
                + Quantities.count(Shapes.outputSize(trailing)) + " coefficients; each slab: " + backend.plan(trailing);
    }

    private SlabTerms terms() {
        List<SlabTerms.Level> levels = new ArrayList<>();
        Monomial[] remaining = polynomial.monomials();
        for (int axis = 0; axis < leading.size(); axis++) {
            if (Shapes.largestSize(leading.subList(axis, axis + 1)) > 1) {
                remaining = addLevel(levels, axis, remaining);
            }
        }
        int[] strides = new int[maps.size()];
        System.arraycopy(Indices.strides(Indices.columnsOf(trailing)), 0, strides, leading.size(), trailing.size());
        int[] offsets =
                Arrays.stream(remaining).mapToInt(m -> m.offset(strides)).toArray();
        return new SlabTerms(polynomial.values(), levels, offsets, trailing);
    }

    @Override
    Extremes extremes(Workers workers) {
        Optional<Extremes> built = backend instanceof CpuBackend ? Optional.empty() : backend.stream(terms(), workers);
        return built.orElseGet(() -> super.extremes(workers));
    }

    @Override
    void forEach(Workers workers, Visitor visitor) {
        SlabTerms terms = terms();
        Plan plan = backend.plan(trailing);
        int size = Shapes.outputSize(trailing);
        long count = Indices.exactCount(Indices.rowsOf(leading));
        if (cursors == 1) {
            Cursor cursor = new Cursor(terms);
            for (long slab = 0; slab < count; slab++) {
                visitor.visit(slab * size, size, plan, cursor.moveTo(slab), workers.share(1.0 / count));
            }
        } else {
            Workers nested = workers.nested();
            workers.forEach(count, () -> new Cursor(terms), (cursor, slab) -> {
                visitor.visit(slab * size, size, plan, cursor.moveTo(slab), nested);
            });
        }
    }

    private Monomial[] addLevel(List<SlabTerms.Level> levels, int axis, Monomial[] monomials) {
        Map<Monomial, Integer> rest = new LinkedHashMap<>();
        int[] exponents = new int[monomials.length];
        int[] successors = new int[monomials.length];
        for (int t = 0; t < monomials.length; t++) {
            exponents[t] = monomials[t].exponentOf(axis);
            Monomial reduced = exponents[t] == 0 ? monomials[t] : monomials[t].with(axis, 0);
            successors[t] = rest.computeIfAbsent(reduced, unused -> rest.size());
        }
        levels.add(new SlabTerms.Level(leading.get(axis), exponents, successors, rest.size()));
        return rest.keySet().toArray(new Monomial[0]);
    }

    /** One thread's path down the tree of leading indices. */
    private final class Cursor {
        private final List<SlabTerms.Level> levels;
        private final int[] offsets;
        private final double[][] values;
        private final int[] shape;
        private final double[] slab = new double[Shapes.inputSize(trailing)];
        private int[] index;

        Cursor(SlabTerms terms) {
            levels = terms.levels();
            offsets = terms.offsets();
            shape = Indices.rowsOf(levels.stream().map(SlabTerms.Level::map).toList());
            index = new int[shape.length];
            values = new double[levels.size() + 1][];
            values[0] = polynomial.values();
            for (int k = 0; k < levels.size(); k++) {
                values[k + 1] = new double[levels.get(k).successorCount()];
            }
            Arrays.fill(index, -1);
        }

        double[] moveTo(long number) {
            int[] target = Indices.unflatten(shape, number);
            int firstChange = Arrays.mismatch(index, target);
            index = target;
            for (int k = Math.max(0, firstChange); k < levels.size(); k++) {
                fix(levels.get(k), index[k], values[k], values[k + 1]);
            }
            // The other entries of the slab stay zero from one call to the next.
            double[] last = values[levels.size()];
            for (int t = 0; t < offsets.length; t++) {
                slab[offsets[t]] = last[t];
            }
            return slab;
        }

        private void fix(SlabTerms.Level level, int row, double[] before, double[] after) {
            Matrix map = level.map();
            Arrays.fill(after, 0);
            for (int t = 0; t < before.length; t++) {
                after[level.successors()[t]] += map.get(row, level.exponents()[t]) * before[t];
            }
        }
    }
}
