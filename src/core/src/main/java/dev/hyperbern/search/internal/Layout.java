package dev.hyperbern.search.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.Lanes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.range.internal.Axis;
import dev.hyperbern.range.internal.BucketPatches;
import dev.hyperbern.range.internal.Coefficients;
import dev.hyperbern.range.internal.EliminationTree;
import dev.hyperbern.range.internal.ExactRoute;
import dev.hyperbern.range.internal.MinSum;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** The buckets that all functions of a model share, and the operations on patches laid out in them. */
final class Layout {
    /** A box of the search holds at most this many coefficients for each function. */
    private static final double LARGEST = 1 << 23;

    /** Where a variable occurs: as an axis of this bucket. */
    private record Occurrence(int bucket, Fibres fibres) {}

    private final EliminationTree tree;
    private final int[] sizes;
    private final List<List<Occurrence>> occurrences = new ArrayList<>();

    private final Workers watch;

    private Layout(EliminationTree tree, int[] sizes, Workers watch) {
        this.watch = watch;
        this.tree = tree;
        this.sizes = sizes;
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

    /** Empty if the variables interact so widely that boxes would not fit in memory. */
    static Optional<Layout> of(Model model, Workers watch) {
        Monomial[] monomials = model.functions().stream()
                .flatMap(terms -> Arrays.stream(terms.monomials()))
                .toArray(Monomial[]::new);
        int[] sizes = new Terms(monomials, new BigFraction[0]).degrees(model.size());
        Arrays.setAll(sizes, v -> sizes[v] + 1);
        double entries = Math.min(
                LARGEST,
                Resources.memoryBudget() / 8 / 16 / (1 + model.conditions().size()));
        return EliminationTree.of(monomials, sizes.length)
                .filter(tree -> tree.entries(sizes) <= entries)
                .map(tree -> new Layout(tree, sizes, watch));
    }

    int degree(int variable) {
        return sizes[variable] - 1;
    }

    double entries() {
        return tree.entries(sizes);
    }

    int buckets() {
        return tree.buckets().size();
    }

    int entriesOf(int bucket) {
        return (int) Indices.count(
                EliminationTree.select(sizes, tree.buckets().get(bucket).scope()));
    }

    MinSum newMinSum() {
        return new MinSum(tree, sizes);
    }

    private List<Axis> axes(Cell[] cells) {
        List<Axis> axes = new ArrayList<>();
        for (int v = 0; v < cells.length; v++) {
            axes.add(Axis.of(degree(v), cells[v].exact()));
        }
        return axes;
    }

    /** The patch by the Matrix method in doubles. */
    PatchSum expand(Terms terms, Cell[] cells, Backend backend) {
        List<Matrix> maps = Axis.rounded(axes(cells), watch);
        Coefficients.Sparse rounded = Coefficients.Sparse.of(terms);
        BucketPatches patches = new BucketPatches(tree, rounded, maps, backend);
        double error = rounded.errorBound(maps).after(BucketPatches.roundings(tree, maps));
        return PatchSum.of(patches.compute(new int[0], Workers.SERIAL), new Interval(0, 0), error);
    }

    /** A patch that was rounded only once, with its exact least coefficient. */
    record Fresh(PatchSum patch, BigFraction least) {}

    /** Whether exact patches are small enough to make in a few seconds, and in the memory that boxes leave. */
    boolean allowsExact() {
        return entries() <= Math.min(1 << 19, Resources.memoryBudget() / ExactArray.BYTES_PER_ENTRY / 8);
    }

    /** The patch from the exact polynomial. Its error is relative to how much the function varies on the box. */
    Fresh expandExactly(Terms terms, Cell[] cells) {
        List<Axis> axes = axes(cells);
        ExactRoute route = new ExactRoute(terms, axes, tree);
        List<ExactArray> exact =
                route.patches(axes.stream().map(axis -> axis.exact(watch)).toList(), new int[0], watch);
        double[][] buckets = new double[exact.size()][];
        BigFraction offset = BigFraction.ZERO;
        for (int b = 0; b < buckets.length; b++) {
            ExactArray patch = exact.get(b);
            BigInteger first = patch.numerators()[0];
            offset = offset.add(patch.get(0));
            boolean constant = Arrays.stream(patch.numerators()).allMatch(first::equals);
            buckets[b] = constant
                    ? new double[0]
                    : Arrays.stream(patch.numerators())
                            .mapToDouble(entry -> Rounding.nearest(entry.subtract(first), patch.denominator()))
                            .toArray();
        }
        PatchSum rounded = PatchSum.of(buckets, new RationalInterval(offset, offset).outward(), Double.MIN_NORMAL);
        return new Fresh(
                new PatchSum(rounded.buckets(), rounded.offset(), rounded.errorAfter(2), rounded.size()),
                route.least(exact));
    }

    /** De Casteljau's algorithm at the midpoint. Each of its levels is an average, which rounds once. */
    List<PatchSum> halve(PatchSum patch, int variable, Lanes lanes) {
        double[][] left = patch.buckets().clone();
        double[][] right = patch.buckets().clone();
        for (Occurrence occurrence : occurrences.get(variable)) {
            double[] whole = patch.buckets()[occurrence.bucket];
            if (whole.length > 0) {
                left[occurrence.bucket] = new double[whole.length];
                right[occurrence.bucket] = whole.clone();
                lanes.halve(occurrence.fibres, right[occurrence.bucket], left[occurrence.bucket]);
            }
        }
        double error = patch.errorAfter(degree(variable));
        return List.of(
                new PatchSum(left, patch.offset(), error, patch.size()),
                new PatchSum(right, patch.offset(), error, patch.size()));
    }

    /** The patch on one end of a variable's interval: that face, repeated along the axis. */
    PatchSum face(PatchSum patch, int variable, boolean upper) {
        double[][] buckets = patch.buckets().clone();
        for (Occurrence occurrence : occurrences.get(variable)) {
            double[] whole = patch.buckets()[occurrence.bucket];
            double[] face = new double[whole.length];
            int inner = occurrence.fibres.inner();
            int block = sizes[variable] * inner;
            for (int start = 0; start < whole.length; start += block) {
                for (int at = start; at < start + block; at += inner) {
                    System.arraycopy(whole, upper ? start + block - inner : start, face, at, inner);
                }
            }
            buckets[occurrence.bucket] = face;
        }
        return new PatchSum(buckets, patch.offset(), patch.error(), patch.size());
    }

    /**
     * How a patch changes along an axis.
     *
     * @param sign 1 or -1 if the function is proved strictly monotone on the box, else 0
     * @param slope about the most that it changes across the box
     * @param curvature about the most that the coefficients differ from the values, on account of this axis
     */
    record Variation(int sign, double slope, double curvature) {}

    Variation variation(PatchSum patch, int variable, Lanes lanes) {
        double least = 0;
        double greatest = 0;
        double bend = 0;
        double[] found = new double[3];
        for (Occurrence occurrence : occurrences.get(variable)) {
            if (patch.buckets()[occurrence.bucket].length > 0) {
                lanes.differences(occurrence.fibres, patch.buckets()[occurrence.bucket], found);
                least += found[0];
                greatest += found[1];
                bend += found[2];
            }
        }
        double margin = 2.01 * patch.errorAfter(patch.buckets().length + 1);
        int degree = degree(variable);
        return new Variation(
                least > margin ? 1 : greatest < -margin ? -1 : 0,
                degree * Math.max(-least, greatest),
                degree * bend / 8);
    }
}
