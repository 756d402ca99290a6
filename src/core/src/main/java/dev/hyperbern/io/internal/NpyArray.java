package dev.hyperbern.io.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.DensePolynomial;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** The entries of a .npy file, mapped into memory and converted as they are read. */
public final class NpyArray implements DoubleSource {
    private static final long EXACT_INTEGERS = 1L << 53;

    /** A heuristic: a file of up to this many entries is copied and checked in a moment, so that is done at once. */
    private static final long FEW_ENTRIES = 1 << 18;

    private final String name;
    private final Optional<Path> path;
    private final NpyHeader header;
    private final MemorySegment data;
    private final long size;

    NpyArray(MemorySegment file, String name, Optional<Path> path) {
        this.name = name;
        this.path = path;
        header = NpyHeader.read(file, name);
        data = file.asSlice(header.dataOffset());
        size = data.byteSize() / header.width();
    }

    public static NpyArray open(Path file) {
        try {
            return new NpyArray(MappedFiles.map(file), file.toString(), Optional.of(file));
        } catch (IOException e) {
            throw InputFiles.failure("read", file, e);
        }
    }

    /** The file that is mapped, unless the contents were given. */
    public Optional<Path> file() {
        return path;
    }

    /** Doubles, or rationals if some integer is too large for a double to hold. */
    public Hypermatrix toHypermatrix() {
        if (fitsDoubles()) {
            return DoubleHypermatrix.wrap(shape(), toArray());
        }
        Resources.requireMemory(name + ", whose integers pass 2^53,", (double) size, ExactArray.BYTES_PER_ENTRY * size);
        BigFraction[] values = new BigFraction[(int) size];
        Arrays.setAll(values, i -> {
            long bits = bits(stored(i));
            return header.kind() == 'u'
                    ? BigFraction.of(new BigInteger(Long.toUnsignedString(bits)))
                    : BigFraction.of(bits);
        });
        return RationalHypermatrix.wrap(shape(), values);
    }

    /** The polynomial with these power coefficients, which stay in the file, unchecked, if they are many. */
    public Polynomial toPolynomial() {
        try {
            if (!fitsDoubles()) {
                return Polynomial.of(toHypermatrix());
            }
            boolean fits = size <= Shapes.LONGEST_ARRAY && 8.0 * size <= Resources.memoryBudget() / 2;
            return fits && (size <= FEW_ENTRIES || !isPlain())
                    ? new DensePolynomial(DoubleSource.of(shape(), toArray()))
                    : DensePolynomial.borrowing(this, List.of(Basis.power()));
        } catch (InputException e) {
            throw new InputException(name + ": " + e.getMessage(), e);
        }
    }

    /** Whether every entry is exactly a double. */
    public boolean fitsDoubles() {
        for (long i = 0; header.kind() != 'f' && header.width() == 8 && i < size; i++) {
            long value = bits(i);
            if (value > EXACT_INTEGERS || value < (header.kind() == 'u' ? 0 : -EXACT_INTEGERS)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int[] shape() {
        return header.shape().clone();
    }

    @Override
    public String origin() {
        return name + ": ";
    }

    /** Whether the entries are doubles in C order, which are read as fast as an array's. */
    private boolean isPlain() {
        return header.kind() == 'f' && header.width() == 8 && !header.fortran();
    }

    @Override
    public void read(long from, double[] target, int at, int count) {
        if (isPlain()) {
            MemorySegment.copy(
                    data, ValueLayout.JAVA_DOUBLE_UNALIGNED.withOrder(header.order()), 8 * from, target, at, count);
            return;
        }
        int last = header.shape().length == 0 ? 1 : header.shape()[header.shape().length - 1];
        long step = header.fortran() ? size / last : 1;
        for (int done = 0; done < count; ) {
            int run = (int) Math.min(count - done, last - (from + done) % last);
            long first = stored(from + done);
            for (int i = 0; i < run; i++) {
                target[at + done++] = value(bits(first + i * step));
            }
        }
    }

    /** Where the entry with a given index in C order is stored. */
    private long stored(long flat) {
        if (!header.fortran()) {
            return flat;
        }
        long position = 0;
        long rest = flat;
        for (int axis = header.shape().length - 1; axis >= 0; axis--) {
            position = position * header.shape()[axis] + rest % header.shape()[axis];
            rest /= header.shape()[axis];
        }
        return position;
    }

    /** An entry's bits, extended by their sign. */
    private long bits(long position) {
        boolean swap = !header.order().equals(ByteOrder.nativeOrder());
        long bits = switch (header.width()) {
            case 1 -> data.get(ValueLayout.JAVA_BYTE, position);
            case 2 -> data.getAtIndex(ValueLayout.JAVA_SHORT_UNALIGNED, position);
            case 4 -> data.getAtIndex(ValueLayout.JAVA_INT_UNALIGNED, position);
            default -> data.getAtIndex(ValueLayout.JAVA_LONG_UNALIGNED, position);
        };
        return swap ? Long.reverseBytes(bits) >> (64 - 8 * header.width()) : bits;
    }

    private double value(long bits) {
        if (header.kind() != 'f') {
            return (double) (header.kind() == 'u' ? bits & (-1L >>> (64 - 8 * header.width())) : bits);
        }
        return switch (header.width()) {
            case 2 -> Float.float16ToFloat((short) bits);
            case 4 -> Float.intBitsToFloat((int) bits);
            default -> Double.longBitsToDouble(bits);
        };
    }
}
