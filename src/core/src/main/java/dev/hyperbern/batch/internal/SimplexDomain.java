package dev.hyperbern.batch.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.MatrixCache;
import dev.hyperbern.error.InputException;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.EliminationTree;
import dev.hyperbern.patch.internal.ExactTables;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.range.internal.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A simplex, as the unit box of collapsed coordinates. The collapse mixes the axes, so a single matrix takes all of a
 * polynomial's entries to its patch.
 */
final class SimplexDomain implements PatchDomain {
    /** That matrix is built in rationals, which at this size takes up to a minute. */
    private static final double MOST_WEIGHTS = 1 << 21;

    private final SimplexBasis basis;
    private final int degree;
    private final Lazy<List<Polynomial>> functions;

    SimplexDomain(SimplexBasis basis, long entries, int elevation) {
        this.basis = basis;
        functions = new Lazy<>(basis::functions);
        degree = Axis.elevated("each coordinate of the simplex", basis.degree(), elevation);
        if (Indices.count(patchShape()) * (double) entries > MOST_WEIGHTS) {
            throw new InputException("polynomials with " + entries + " entries and total degree " + degree
                    + " are too large to bound together on a simplex of dimension "
                    + basis.simplex().dimension()
                    + (basis.shape().size() > 1 ? "; pack them, or bound each alone" : "; bound each alone"));
        }
    }

    @Override
    public List<Matrix> maps(Workers workers) {
        return List.of(MatrixCache.get(List.of(basis, degree), () -> build(workers.share(0))));
    }

    private Matrix build(Workers workers) {
        int dimension = basis.simplex().dimension();
        List<Axis> axes = Collections.nCopies(dimension, Axis.of(degree, RationalInterval.UNIT));
        ExactTables tables = new ExactTables(axes, EliminationTree.flat(dimension, 0), workers);
        String[] coordinates = basis.coordinates().toArray(String[]::new);
        List<ExactArray> patches = new ArrayList<>();
        for (Polynomial function : functions.get()) {
            Polynomial ordered = Polynomial.builder(coordinates).add(function).build();
            patches.addAll(tables.compute(Representation.of(ordered).sparse().terms(), new int[0], workers));
        }
        return ExactMatrix.ofColumns((int) Indices.count(patchShape()), patches).rounded();
    }

    @Override
    public List<Matrix> cornerMaps(List<Matrix> maps) {
        return List.of(maps.getFirst().selectRows(PatchDescent.corners(patchShape())));
    }

    @Override
    public int[] patchShape() {
        int[] shape = new int[basis.simplex().dimension()];
        Arrays.fill(shape, degree + 1);
        return shape;
    }

    @Override
    public Polynomial polynomial(StoredBatch batch, int index) {
        BigFraction[] entries = batch.exactEntries(index);
        Polynomial sum = Polynomial.constant(0);
        for (int k = 0; k < entries.length; k++) {
            sum = sum.plus(functions.get().get(k).times(Polynomial.constant(entries[k])));
        }
        return sum;
    }

    @Override
    public Box box() {
        Box box = Box.empty();
        for (String coordinate : basis.coordinates()) {
            box = box.with(coordinate, BigFraction.ZERO, BigFraction.ONE);
        }
        return box;
    }
}
