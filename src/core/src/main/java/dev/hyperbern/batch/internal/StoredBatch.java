package dev.hyperbern.batch.internal;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.internal.PlacedBasis;
import dev.hyperbern.batch.PolynomialBatch;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.ArrayFiles;
import dev.hyperbern.io.Doubt;
import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.io.internal.NpyArray;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.DensePolynomial;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.numbers.fraction.BigFraction;

/** A batch whose entries are on the heap or in a mapped file. */
public final class StoredBatch implements PolynomialBatch {
    private static final int CHUNK = 1 << 12;

    private final DoubleSource entries;

    /** The true entries, if the doubles are only their roundings. */
    private final Optional<RationalHypermatrix> exact;

    private final int count;
    private final int[] shape;
    private final List<String> variables;
    private final List<Basis> bases;

    private StoredBatch(DoubleSource entries, Optional<RationalHypermatrix> exact, List<Basis> bases) {
        int[] whole = entries.shape();
        if (whole.length == 0) {
            throw new InputException(
                    entries.origin() + "the array is a single number, so it has no axis to list polynomials");
        }
        this.entries = entries;
        this.exact = exact;
        count = whole[0];
        shape = Arrays.copyOfRange(whole, 1, whole.length);
        variables = Indices.axisNames(shape);
        if (bases.size() != 1 && bases.size() != shape.length) {
            throw new InputException("each polynomial has " + shape.length + " axes, but there are " + bases.size()
                    + " bases; axis 0 lists the polynomials and takes none");
        }
        this.bases = List.copyOf(bases);
    }

    public static StoredBatch wrap(Hypermatrix array) {
        if (array instanceof ModularHypermatrix) {
            throw new InputException("the coefficients of a batch must be doubles or rationals, not residues");
        }
        return new StoredBatch(
                DoubleSource.of(array.shape(), array.toDoubles().data()),
                array instanceof RationalHypermatrix rationals ? Optional.of(rationals) : Optional.empty(),
                List.of(Basis.power()));
    }

    public static StoredBatch open(Path file, Consumer<Doubt> doubts) {
        if (!InputFiles.isNpy(file)) {
            return wrap(ArrayFiles.readRows(InputFiles.bytes(file), file.toString(), doubts));
        }
        NpyArray array = NpyArray.open(file);
        return array.fitsDoubles()
                ? new StoredBatch(array, Optional.empty(), List.of(Basis.power()))
                : wrap(array.toHypermatrix());
    }

    static StoredBatch of(PolynomialBatch batch) {
        if (batch instanceof StoredBatch stored) {
            return stored;
        }
        throw new InputException("a batch must come from the static methods of PolynomialBatch");
    }

    @Override
    public PolynomialBatch inBases(List<Basis> others) {
        return new StoredBatch(entries, exact, others);
    }

    @Override
    public int count() {
        return count;
    }

    /** The entries of each polynomial. */
    long size() {
        return Indices.exactCount(shape);
    }

    int[] shape() {
        return shape.clone();
    }

    List<Basis> bases() {
        return bases;
    }

    /** Whether the entries are values of the polynomials. */
    boolean isNodal() {
        return bases.stream().allMatch(basis -> PlacedBasis.of(basis).isNodal());
    }

    /** The entries in which the polynomial 1 has the coefficient 1; all its others are 0. */
    int[] ones() {
        List<PlacedBasis> placed = PlacedBasis.perAxis(bases, shape.length);
        int[] places = {0};
        for (int axis = 0; axis < shape.length; axis++) {
            int length = shape[axis];
            int taken = placed.get(axis).addsUpToOne() ? length : 1;
            int[] outer = places;
            places = new int[outer.length * taken];
            Arrays.setAll(places, k -> outer[k / taken] * length + k % taken);
        }
        return places;
    }

    /** The entries as doubles, which for rationals are rounded afresh, since the caller may have refilled them. */
    StoredBatch refreshed() {
        return exact.map(array -> of(wrap(array).inBases(bases))).orElse(this);
    }

    DoubleSource entries() {
        return entries;
    }

    /** Whether the doubles are the entries themselves. */
    boolean holdsDoubles() {
        return exact.isEmpty();
    }

    List<Axis> axes(Box box, int elevation) {
        return Axis.of(shape, bases, axis -> box.interval(variables.get(axis)), elevation);
    }

    @Override
    public Polynomial get(int index) {
        Objects.checkIndex(index, count);
        if (exact.isPresent()) {
            return Polynomial.of(RationalHypermatrix.wrap(shape, exactEntries(index)), bases);
        }
        Slice slice = checkedSlice(index);
        boolean copied = entries.isOnHeap() || size() <= BatchRun.LARGEST_IN_LANES;
        return new DensePolynomial(copied ? DoubleSource.of(shape(), slice.toArray()) : slice, bases, null);
    }

    BigFraction[] exactEntries(int index) {
        return exact.isPresent()
                ? Arrays.copyOfRange(exact.get().data(), (int) (index * size()), (int) ((index + 1) * size()))
                : Arrays.stream(checkedSlice(index).toArray())
                        .mapToObj(Rationals::of)
                        .toArray(BigFraction[]::new);
    }

    private Slice checkedSlice(int index) {
        long start = index * size();
        requireFinite(new Slice(entries, start, Indices.with(entries.shape(), 0, 1)), index, entries.origin());
        return new Slice(entries, start, shape);
    }

    @Override
    public Box box(String lower, String upper) {
        Box box = Box.empty();
        for (String variable : variables) {
            box = box.with(variable, lower, upper);
        }
        return box;
    }

    @Override
    public void requireFinite() {
        if (holdsDoubles()) {
            requireFinite(entries, 0, entries.origin());
        }
    }

    /**
     * Checks the polynomials from a given one on, and names a fault by its place in the whole array.
     *
     * @param origin what the message starts with
     */
    static void requireFinite(DoubleSource part, int first, String origin) {
        long length = Indices.exactCount(part.shape());
        double[] chunk = new double[(int) Math.min(length, CHUNK)];
        for (long from = 0; from < length; from += CHUNK) {
            int present = (int) Math.min(CHUNK, length - from);
            part.read(from, chunk, 0, present);
            for (int k = 0; k < present; k++) {
                if (!Double.isFinite(chunk[k])) {
                    int[] place = Indices.unflatten(part.shape(), from + k);
                    place[0] += first;
                    throw new InputException(origin + "the entry at " + Arrays.toString(place) + " is " + chunk[k]
                            + ", not a finite number");
                }
            }
        }
    }

    /** One polynomial's entries. */
    private record Slice(DoubleSource whole, long start, int[] shape) implements DoubleSource {
        @Override
        public int[] shape() {
            return shape.clone();
        }

        @Override
        public void read(long from, double[] target, int at, int count) {
            whole.read(start + from, target, at, count);
        }
    }
}
