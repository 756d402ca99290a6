package dev.hyperbern.patch.internal;

import dev.hyperbern.kernel.internal.Lanes;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rounding;
import java.util.List;

/**
 * One polynomial's Bernstein patch on a box, as a constant plus a sum of small tables. The arrays are never changed,
 * so a split shares those that do not mention its variable. docs/proofs/search.md proves how the error is carried.
 *
 * @param tables one for each table of the layout; an empty one stands for zeros
 * @param offset encloses an exact constant that is kept out of the tables, and so out of their rounding errors
 * @param error at least the distance of any coefficient from the exact sum of its entries and the constant
 * @param size at least the sum of the tables' largest entries; subdivision only averages, so it stays valid
 */
public record PatchSum(PatchLayout layout, double[][] tables, Interval offset, double error, double size)
        implements Patch {
    /** Sums and differences of entries must not overflow. */
    private static final double LARGEST = 1e300;

    /** A difference has the errors of two coefficients; the rest covers the rounding of this product. */
    private static final double TWO_ERRORS = 2.01;

    static PatchSum of(PatchLayout layout, double[][] tables, Interval offset, double error) {
        double size = 0;
        for (double[] table : tables) {
            size = Rounding.addUp(size, ScalarLanes.INSTANCE.largest(table, 0, table.length));
        }
        return new PatchSum(layout, tables, offset, error, size).unlessHuge();
    }

    /** A patch that could overflow is replaced by one that says nothing. */
    PatchSum unlessHuge() {
        boolean safe = size < LARGEST && error < LARGEST;
        return safe ? this : new PatchSum(layout, new double[tables.length][0], offset, Double.POSITIVE_INFINITY, 0);
    }

    /** The error after this many more roundings of every entry. */
    private double errorAfter(int roundings) {
        double underflow = size == 0 ? 0 : Double.MIN_NORMAL;
        return Rounding.addUp(error, Rounding.addUp(Rounding.multiplyUp(Rounding.gamma(roundings), size), underflow));
    }

    PatchSum afterRoundings(double[][] results, int roundings) {
        return new PatchSum(layout, results, offset, errorAfter(roundings), size);
    }

    @Override
    public PatchForm form() {
        return layout;
    }

    @Override
    public Extreme least(double enough, Workspace workspace) {
        return extreme(workspace.minSum(layout).least(tables, 1, workspace.lanes()));
    }

    @Override
    public Extreme greatest(double enough, Workspace workspace) {
        return extreme(-workspace.minSum(layout).least(tables, -1, workspace.lanes()));
    }

    private Extreme extreme(double sum) {
        return new Extreme(offset, sum, errorAfter(tables.length - 1));
    }

    @Override
    public int[] locateLeast(Workspace workspace) {
        int[] index = new int[layout.variables()];
        workspace.minSum(layout).least(tables, 1, workspace.lanes());
        workspace.minSum(layout).locate(tables, 1, index);
        return index;
    }

    /** De Casteljau's algorithm at the midpoint. Each of its levels is an average, which rounds once. */
    @Override
    public List<Patch> halves(int variable, Lanes lanes) {
        double[][] left = tables.clone();
        double[][] right = tables.clone();
        for (PatchLayout.Occurrence occurrence : layout.occurrences(variable)) {
            int table = occurrence.table();
            if (tables[table].length > 0) {
                left[table] = new double[tables[table].length];
                right[table] = tables[table].clone();
                lanes.halve(occurrence.fibres(), right[table], left[table]);
            }
        }
        int degree = layout.degree(variable);
        return List.of(afterRoundings(left, degree), afterRoundings(right, degree));
    }

    /** The face is repeated along the axis, so that the layout stays the same. */
    @Override
    public PatchSum face(int variable, boolean upper) {
        double[][] faces = tables.clone();
        for (PatchLayout.Occurrence occurrence : layout.occurrences(variable)) {
            double[] whole = tables[occurrence.table()];
            double[] face = new double[whole.length];
            int inner = occurrence.fibres().inner();
            int block = occurrence.fibres().length() * inner;
            for (int start = 0; start < whole.length; start += block) {
                for (int at = start; at < start + block; at += inner) {
                    System.arraycopy(whole, upper ? start + block - inner : start, face, at, inner);
                }
            }
            faces[occurrence.table()] = face;
        }
        return new PatchSum(layout, faces, offset, error, size);
    }

    @Override
    public Variation variation(int variable, Lanes lanes) {
        double least = 0;
        double greatest = 0;
        double bend = 0;
        for (PatchLayout.Occurrence occurrence : layout.occurrences(variable)) {
            double[] table = tables[occurrence.table()];
            if (table.length > 0) {
                Lanes.Differences differences = lanes.differences(occurrence.fibres(), table);
                least += differences.least();
                greatest += differences.greatest();
                bend += differences.bend();
            }
        }
        return Variation.of(least, greatest, bend, TWO_ERRORS * errorAfter(tables.length + 1), layout.degree(variable));
    }
}
