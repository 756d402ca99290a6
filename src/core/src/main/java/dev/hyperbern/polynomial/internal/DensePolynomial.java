package dev.hyperbern.polynomial.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.LargestEntry;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.internal.Change;
import dev.hyperbern.basis.internal.PlacedBasis;
import dev.hyperbern.kernel.internal.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial as a full hypermatrix of doubles, in any basis on each axis. Entries that it owns were found finite when
 * it was made. Those that it only borrows may change between calls, so each use checks them, and nothing is remembered.
 */
public final class DensePolynomial implements Representation {
    private static final int CHUNK = 4096;

    private final DoubleSource coefficients;
    private final List<PlacedBasis> bases;

    /** The true coefficients, if the doubles are only their roundings. */
    private final @Nullable RationalHypermatrix exact;

    private final List<String> variables;

    /** Empty if the entries are borrowed. */
    private final OptionalDouble largest;

    /** Cached as a string's is: zero until it is first asked for. */
    private int hash;

    public DensePolynomial(DoubleSource coefficients) {
        this(coefficients, List.of(Basis.power()), null);
    }

    public DensePolynomial(DoubleSource coefficients, List<Basis> bases, @Nullable RationalHypermatrix exact) {
        this(coefficients, bases, exact, false);
    }

    private DensePolynomial(
            DoubleSource coefficients, List<Basis> bases, @Nullable RationalHypermatrix exact, boolean borrowed) {
        this.coefficients = coefficients;
        this.bases = PlacedBasis.perAxis(bases, coefficients.shape().length);
        this.exact = exact;
        variables = Indices.axisNames(coefficients.shape());
        largest = borrowed ? OptionalDouble.empty() : OptionalDouble.of(Magnitudes.largestFinite(coefficients));
    }

    private DensePolynomial(DensePolynomial original, List<PlacedBasis> bases, List<String> variables) {
        coefficients = original.coefficients;
        exact = original.exact;
        largest = original.largest;
        this.bases = bases;
        this.variables = variables;
    }

    /** The polynomial of whatever the source holds each time that it is used. */
    public static DensePolynomial borrowing(DoubleSource coefficients, List<Basis> bases) {
        return new DensePolynomial(coefficients, bases, null, true);
    }

    /** The polynomial of a copy of the array. */
    public static Representation inBases(Hypermatrix array, List<Basis> bases) {
        int[] shape = array.shape();
        if (array instanceof DoubleHypermatrix doubles) {
            return new DensePolynomial(DoubleSource.of(shape, doubles.data().clone()), bases, null);
        }
        RationalHypermatrix exact =
                RationalHypermatrix.wrap(shape, array.toRationals().data().clone());
        double[] rounded = exact.toDoubles().data();
        for (int i = 0; i < rounded.length; i++) {
            if (!Double.isFinite(rounded[i])
                    || (Math.abs(rounded[i]) < Double.MIN_NORMAL && exact.data()[i].signum() != 0)) {
                return toPower(exact, PlacedBasis.perAxis(bases, shape.length));
            }
        }
        return new DensePolynomial(DoubleSource.of(shape, rounded), bases, exact);
    }

    private static SparsePolynomial toPower(RationalHypermatrix array, List<PlacedBasis> bases) {
        RationalHypermatrix power = array;
        for (int axis = 0; axis < bases.size(); axis++) {
            Change change = Change.of(bases.get(axis), PlacedBasis.POWER, array.shape()[axis]);
            if (!change.isIdentity()) {
                power = ExactArray.of(power)
                        .apply(axis, change.exact(Workers.SERIAL), Workers.SERIAL)
                        .toRationals();
            }
        }
        return SparsePolynomial.of(power);
    }

    @Override
    public PlacedBasis basis(int axis) {
        return bases.get(axis);
    }

    @Override
    public Representation inPower() {
        return bases.stream().allMatch(PlacedBasis.POWER::equals) ? this : sparse();
    }

    /** The same coefficients, taken in other bases. */
    public DensePolynomial withBases(List<Basis> others) {
        return new DensePolynomial(this, PlacedBasis.perAxis(others, bases.size()), variables);
    }

    @Override
    public DensePolynomial renamed(List<String> names) {
        return new DensePolynomial(this, bases, names);
    }

    @Nullable
    RationalHypermatrix exact() {
        return exact;
    }

    public DoubleSource coefficients() {
        return coefficients;
    }

    /** The greatest absolute value at present. For borrowed entries it takes a pass, and refuses any not finite. */
    public double largest() {
        return largestEntry().get();
    }

    /** The same for one call, which may find it on its way. */
    public LargestEntry largestEntry() {
        return new LargestEntry(coefficients, largest);
    }

    /** Refuses borrowed entries that are not all finite. */
    private void requireFinite() {
        largestEntry().get();
    }

    @Override
    public SparsePolynomial sparse() {
        requireFinite();
        Hypermatrix entries =
                exact != null ? exact : DoubleHypermatrix.wrap(coefficients.shape(), coefficients.toArray());
        return toPower(entries.toRationals(), bases).renamed(variables);
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public int[] degrees() {
        return Arrays.stream(coefficients.shape()).map(length -> length - 1).toArray();
    }

    @Override
    public BigFraction evaluate(Map<String, BigFraction> point) {
        return sparse().evaluate(point);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (other instanceof DensePolynomial that && isAlike(that)) {
            return this == that || sameEntries(coefficients, that.coefficients);
        }
        return SparsePolynomial.equal(this, other);
    }

    /** Whether the doubles of both are the true coefficients of the same basis polynomials. */
    private boolean isAlike(DensePolynomial that) {
        return exact == null
                && that.exact == null
                && variables.equals(that.variables)
                && Arrays.equals(degrees(), that.degrees())
                && bases.equals(that.bases);
    }

    private static boolean sameEntries(DoubleSource a, DoubleSource b) {
        long size = (long) Indices.count(a.shape());
        double[] first = new double[(int) Math.min(CHUNK, size)];
        double[] second = new double[first.length];
        for (long from = 0; from < size; from += CHUNK) {
            int count = (int) Math.min(CHUNK, size - from);
            a.read(from, first, 0, count);
            b.read(from, second, 0, count);
            // Arrays.equals would tell 0.0 from -0.0.
            if (IntStream.range(0, count).anyMatch(i -> first[i] != second[i])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        if (hash == 0 || largest.isEmpty()) {
            requireFinite();
            hash = Fingerprint.of(this);
        }
        return hash;
    }

    @Override
    public String toString() {
        return "a dense polynomial of degrees " + Arrays.toString(degrees());
    }
}
