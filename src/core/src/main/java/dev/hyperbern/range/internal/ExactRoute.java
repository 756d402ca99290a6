package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.range.Strategy;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** The extreme coefficients in rational arithmetic. The three strategies are three shapes of tree. */
public final class ExactRoute {
    private static final int SLAB = 1 << 12;

    /** The extremes, each with its index on every axis. */
    public record Result(BigFraction min, int[] minIndex, BigFraction max, int[] maxIndex) {}

    private final Terms terms;
    private final List<Axis> axes;
    private final EliminationTree tree;
    private final int[] rows;
    private final int[] columns;

    public ExactRoute(Terms terms, List<Axis> axes, EliminationTree tree) {
        this.terms = terms;
        this.axes = axes;
        this.tree = tree;
        rows = axes.stream().mapToInt(Axis::rows).toArray();
        columns = axes.stream().mapToInt(Axis::columns).toArray();
    }

    /** The route for a strategy other than {@code AUTO}; empty if its tables cannot fit in memory. */
    static Optional<ExactRoute> plan(Terms terms, List<Axis> axes, Strategy strategy) {
        int[] sizes = axes.stream()
                .mapToInt(axis -> Math.max(axis.rows(), axis.columns()))
                .toArray();
        double entries = Resources.memoryBudget() / ExactArray.BYTES_PER_ENTRY / 2;
        if (strategy == Strategy.ELIMINATED) {
            return EliminationTree.within(terms.monomials(), sizes, entries)
                    .map(tree -> new ExactRoute(terms, axes, tree));
        }
        int firstFree = strategy == Strategy.DENSE ? 0 : Math.max(0, sizes.length - 1);
        for (double slab = Indices.count(sizes, firstFree, sizes.length); firstFree > 0; firstFree--) {
            slab *= sizes[firstFree - 1];
            if (slab > SLAB) {
                break;
            }
        }
        EliminationTree tree = EliminationTree.flat(sizes.length, firstFree);
        return tree.entries(sizes) <= entries ? Optional.of(new ExactRoute(terms, axes, tree)) : Optional.empty();
    }

    /** The products of big integers that {@link #run} needs. */
    public double products() {
        double each = terms.size() * (1.0 + 10 * tree.fixed().length);
        for (EliminationTree.Bucket bucket : tree.buckets()) {
            int[] shape = EliminationTree.select(rows, bucket.scope());
            each += Indices.count(shape)
                    * (2
                            + Arrays.stream(EliminationTree.select(columns, bucket.scope()))
                                    .sum());
        }
        return each * tree.assignments(rows);
    }

    public Result run(Workers workers) {
        Map<Axis, ExactMatrix> built = new HashMap<>();
        List<ExactMatrix> maps = axes.stream()
                .map(axis -> built.computeIfAbsent(axis, a -> a.exact(workers)))
                .toList();
        List<List<Broadcast>> incoming = Broadcast.of(tree, rows);
        int[] fixed = tree.fixed();
        int[] fixedShape = EliminationTree.select(rows, fixed);
        long assignments = Indices.exactCount(fixedShape);
        Result best = null;
        for (long unit = 0; unit < assignments; unit++) {
            int[] low = new int[rows.length];
            int[] choice = Indices.unflatten(fixedShape, unit);
            for (int k = 0; k < fixed.length; k++) {
                low[fixed[k]] = choice[k];
            }
            int[] high = low.clone();
            List<ExactArray> patches = patches(maps, low, workers.share(1.0 / assignments));
            Result next = new Result(
                    least(patches, 1, incoming, low),
                    low,
                    least(patches, -1, incoming, high).negate(),
                    high);
            Result lower = best == null || Rationals.compare(next.min, best.min) < 0 ? next : best;
            Result upper = best == null || Rationals.compare(next.max, best.max) > 0 ? next : best;
            best = new Result(lower.min, lower.minIndex, upper.max, upper.maxIndex);
        }
        return Objects.requireNonNull(best);
    }

    /** Each bucket's exact patch, when the fixed variables have the given indices. */
    public List<ExactArray> patches(List<ExactMatrix> maps, int[] index, Workers workers) {
        List<BigFraction[]> inputs = new ArrayList<>();
        for (EliminationTree.Bucket bucket : tree.buckets()) {
            BigFraction[] zeros = new BigFraction[(int) Indices.count(EliminationTree.select(columns, bucket.scope()))];
            Arrays.fill(zeros, BigFraction.ZERO);
            inputs.add(zeros);
        }
        int[] fixed = tree.fixed();
        for (int t = 0; t < terms.size(); t++) {
            Monomial monomial = terms.monomials()[t];
            BigFraction value = terms.coefficients()[t];
            for (int variable : fixed) {
                int exponent = monomial.exponentOf(variable);
                value = exponent == 0
                        ? value
                        : value.multiply(maps.get(variable).get(index[variable], exponent));
            }
            BigFraction[] input = inputs.get(tree.bucketOf(monomial));
            int offset = tree.offsetOf(monomial, columns);
            input[offset] = input[offset].add(value);
        }
        List<ExactArray> patches = new ArrayList<>();
        for (EliminationTree.Bucket bucket : tree.buckets()) {
            patches.add(ExactArray.of(EliminationTree.select(columns, bucket.scope()), inputs.get(patches.size()))
                    .apply(EliminationTree.select(maps, bucket.scope()), workers.share(1.0 / inputs.size())));
        }
        return patches;
    }

    /** The least entry of the sum of these patches. */
    public BigFraction least(List<ExactArray> patches) {
        return least(patches, 1, Broadcast.of(tree, rows), new int[rows.length]);
    }

    private BigFraction least(List<ExactArray> patches, int sign, List<List<Broadcast>> incoming, int[] index) {
        BigInteger common = patches.stream().map(ExactArray::denominator).reduce(BigInteger.ONE, Rationals::lcm);
        BigInteger[][] messages = new BigInteger[patches.size()][];
        int[][] bestRows = new int[patches.size()][];
        BigInteger total = BigInteger.ZERO;
        for (int b = 0; b < patches.size(); b++) {
            ExactArray patch = patches.get(b);
            EliminationTree.Bucket bucket = tree.buckets().get(b);
            BigInteger scale = common.divide(patch.denominator()).multiply(BigInteger.valueOf(sign));
            int width = (int) Indices.count(patch.shape(), bucket.eliminated(), patch.shape().length);
            messages[b] = new BigInteger[width];
            bestRows[b] = new int[width];
            for (int entry = 0; entry < patch.numerators().length; entry++) {
                BigInteger value = patch.numerators()[entry].multiply(scale);
                for (Broadcast child : incoming.get(b)) {
                    value = value.add(messages[child.child()][child.source(entry)]);
                }
                if (entry < width || value.compareTo(messages[b][entry % width]) < 0) {
                    messages[b][entry % width] = value;
                    bestRows[b][entry % width] = entry / width;
                }
            }
            total = bucket.parent() < 0 ? total.add(messages[b][0]) : total;
        }
        for (int b = patches.size() - 1; b >= 0; b--) {
            EliminationTree.Bucket bucket = tree.buckets().get(b);
            bucket.assign(bestRows[b][bucket.column(index, rows)], index, rows);
        }
        return BigFraction.of(total, common);
    }
}
