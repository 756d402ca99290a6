package dev.hyperbern.patch.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Terms;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Which variables each table of a {@link PatchSum} runs over. Patches of one layout can be combined. */
public final class PatchLayout implements PatchForm {
    /** Heuristic: exact tables of more entries than this take more than a few seconds. */
    private static final double LARGEST_EXACT = 1 << 19;

    /** Where a variable occurs: as an axis of this table. */
    record Occurrence(int table, Fibres fibres) {}

    private final EliminationTree tree;
    private final int[] sizes;
    private final double entries;
    private final boolean allowsExact;
    private final List<List<Occurrence>> occurrences = new ArrayList<>();

    private PatchLayout(EliminationTree tree, int[] sizes) {
        this.tree = tree;
        this.sizes = sizes;
        entries = tree.entries(sizes);
        allowsExact = entries <= Math.min(LARGEST_EXACT, Resources.memoryBudget() / ExactArray.BYTES_PER_ENTRY / 8);
        for (int v = 0; v < sizes.length; v++) {
            occurrences.add(new ArrayList<>());
        }
        for (int b = 0; b < tree.buckets().size(); b++) {
            int[] scope = tree.buckets().get(b).scope();
            int[] shape = EliminationTree.select(sizes, scope);
            for (int axis = 0; axis < scope.length; axis++) {
                occurrences.get(scope[axis]).add(new Occurrence(b, Indices.fibres(shape, axis)));
            }
        }
    }

    /** A layout that suits all these polynomials; empty if its tables would have more entries than allowed. */
    public static Optional<PatchLayout> of(List<Terms> polynomials, int variables, double mostEntries) {
        int[] sizes = Terms.degrees(polynomials, variables);
        Arrays.setAll(sizes, v -> sizes[v] + 1);
        return EliminationTree.narrow(Terms.monomialsOf(polynomials), sizes, mostEntries)
                .map(tree -> new PatchLayout(tree, sizes));
    }

    @Override
    public int degree(int variable) {
        return sizes[variable] - 1;
    }

    /** An array costs about as much as four more entries. */
    @Override
    public double weight() {
        return entries + 4.0 * tree.buckets().size();
    }

    int variables() {
        return sizes.length;
    }

    double[][] newTables() {
        double[][] tables = new double[tree.buckets().size()][];
        Arrays.setAll(tables, b -> new double[(int) tree.buckets().get(b).entries(sizes)]);
        return tables;
    }

    List<Occurrence> occurrences(int variable) {
        return occurrences.get(variable);
    }

    MinSum newMinSum() {
        return new MinSum(tree, sizes);
    }

    /** The patch by the Matrix method in doubles. */
    @Override
    public PatchSum expand(Terms terms, List<RationalInterval> box, Backend backend, Workers workers) {
        List<Matrix> maps = Axis.rounded(axes(box), workers);
        Coefficients.Sparse rounded = Coefficients.Sparse.of(terms);
        BucketPatches patches = new BucketPatches(tree, rounded, maps, backend);
        double error = rounded.errorBound(maps).after(BucketPatches.roundings(tree, maps));
        return PatchSum.of(this, patches.compute(new int[0], Workers.SERIAL), Intervals.ZERO, error);
    }

    /** Whether exact patches are small enough to make in a few seconds, and in the memory that boxes leave. */
    @Override
    public boolean allowsExact() {
        return allowsExact;
    }

    @Override
    public PatchSum combine(double[] weights, List<Patch> patches, Workspace workspace) {
        double[][] sums = workspace.clearedTables(this);
        Interval offset = Intervals.ZERO;
        double error = 0;
        double size = 0;
        for (int k = 0; k < patches.size(); k++) {
            PatchSum patch = (PatchSum) patches.get(k);
            double weight = weights[k];
            for (int b = 0; b < sums.length; b++) {
                workspace.lanes().addScaled(weight, patch.tables()[b], 0, sums[b], 0, patch.tables()[b].length);
            }
            offset = Intervals.add(offset, Intervals.multiply(Intervals.point(weight), patch.offset()));
            error = Rounding.addUp(error, Rounding.multiplyUp(Math.abs(weight), patch.error()));
            size = Rounding.addUp(size, Rounding.multiplyUp(Math.abs(weight), patch.size()));
        }
        PatchSum exact = new PatchSum(this, sums, offset, error, size);
        return exact.afterRoundings(sums, 2 * patches.size()).unlessHuge();
    }

    @Override
    public Rounded expandExactly(Terms terms, List<RationalInterval> box, Workers workers) {
        ExactTables exact = new ExactTables(axes(box), tree, workers);
        List<ExactArray> patches = exact.compute(terms, new int[0], workers);
        double[][] tables = new double[patches.size()][];
        BigFraction offset = BigFraction.ZERO;
        for (int b = 0; b < tables.length; b++) {
            ExactArray patch = patches.get(b);
            BigInteger[] numerators = patch.numerators();
            BigInteger first = numerators[0];
            offset = offset.add(patch.get(0));
            boolean constant = Arrays.stream(numerators).allMatch(first::equals);
            tables[b] = new double[constant ? 0 : numerators.length];
            Arrays.setAll(tables[b], k -> Rounding.nearest(numerators[k].subtract(first), patch.denominator()));
        }
        // The first error covers entries that rounded to zero, which leave no trace in the size.
        PatchSum rounded = PatchSum.of(this, tables, new RationalInterval(offset, offset).outward(), Double.MIN_NORMAL);
        return new Rounded(rounded.afterRoundings(rounded.tables(), 2), exact.least(patches, 1, new int[sizes.length]));
    }
}
