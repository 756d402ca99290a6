package dev.hyperbern.patch.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** What {@link BucketPatches} and {@link MinSum} do, in rational arithmetic. */
public final class ExactTables {
    private final List<ExactMatrix> maps;
    private final EliminationTree tree;
    private final int[] rows;
    private final int[] columns;
    private final List<List<Broadcast>> incoming;

    public ExactTables(List<Axis> axes, EliminationTree tree, Workers workers) {
        maps = Axis.exact(axes, workers);
        this.tree = tree;
        rows = axes.stream().mapToInt(Axis::rows).toArray();
        columns = axes.stream().mapToInt(Axis::columns).toArray();
        incoming = Broadcast.of(tree, rows);
    }

    /** Each bucket's exact patch, when the fixed variables have the given indices. */
    public List<ExactArray> compute(Terms terms, int[] index, Workers workers) {
        List<BigFraction[]> inputs = new ArrayList<>();
        for (EliminationTree.Bucket bucket : tree.buckets()) {
            BigFraction[] zeros = new BigFraction[(int) bucket.entries(columns)];
            Arrays.fill(zeros, BigFraction.ZERO);
            inputs.add(zeros);
        }
        int[] fixed = tree.fixed();
        for (int t = 0; t < terms.size(); t++) {
            workers.advance(0);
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

    /** The least entry of {@code sign} times the sum of these patches. The free variables' indices go to {@code index}. */
    public BigFraction least(List<ExactArray> patches, int sign, int[] index) {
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
