package dev.hyperbern.polynomial.internal;

import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.polynomial.Polynomial;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether two polynomials have the same terms in variables of the same names. */
final class Equality {
    private static final int CHUNK = 4096;

    private Equality() {}

    @SuppressWarnings("ReferenceEquality")
    static boolean holds(Representation a, @Nullable Object other) {
        if (!(other instanceof Representation || other instanceof PendingSum)) {
            return false;
        }
        Representation b = Representation.of((Polynomial) other);
        if (a == b) {
            return true;
        }
        if (a instanceof DensePolynomial first && b instanceof DensePolynomial second && areAlike(first, second)) {
            return sameEntries(first.coefficients(), second.coefficients());
        }
        // The hashes nearly always tell unequal polynomials apart, and spare an array its exact conversion.
        return a.hashCode() == b.hashCode() && sameTerms(a.sparse(), b.sparse());
    }

    /** Whether the doubles of both are the true coefficients of the same basis polynomials. */
    private static boolean areAlike(DensePolynomial a, DensePolynomial b) {
        return a.exact() == null
                && b.exact() == null
                && a.variables().equals(b.variables())
                && Arrays.equals(a.degrees(), b.degrees())
                && IntStream.range(0, a.variables().size())
                        .allMatch(axis -> a.basis(axis).equals(b.basis(axis)));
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

    private static boolean sameTerms(SparsePolynomial a, SparsePolynomial b) {
        Numbering numbering = new Numbering();
        return numbering.include(a).byMonomial().equals(numbering.include(b).byMonomial());
    }
}
