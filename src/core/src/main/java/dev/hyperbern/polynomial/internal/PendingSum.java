package dev.hyperbern.polynomial.internal;

import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.polynomial.Polynomial;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A sum whose terms are not yet merged, so that a chain of n additions takes time in proportion to n, not its square.
 * A sum waits only while it is sure to be within the input limits, so that the addition which passes one is the one
 * that fails; and only until it is twice as large as its largest summand, which bounds the memory.
 */
public final class PendingSum implements Polynomial {
    /** Upper bounds for a sum: on its terms, variables and formula together, and on a coefficient's bits. */
    private record Size(long weight, long heaviest, long bits) {
        static Size of(SparsePolynomial polynomial) {
            long weight = 1L
                    + polynomial.terms().size()
                    + polynomial.variables().size()
                    + (polynomial.isFactored() ? polynomial.expression().uses().size() : 0);
            return new Size(weight, weight, polynomial.terms().bits());
        }

        /** As a/b + c/d = (ad + cb)/(bd), lengths add, with one more bit for a carry and one for a sign. */
        Size plus(Size other) {
            return new Size(weight + other.weight, Math.max(heaviest, other.heaviest), bits + other.bits + 2);
        }

        boolean mayWait() {
            return weight < 2 * heaviest
                    && weight <= Math.min(TermArithmetic.MOST_TERMS, Limits.VARIABLES)
                    && bits <= Limits.COEFFICIENT_BITS;
        }
    }

    private final Polynomial left;
    private final Polynomial right;
    private final Size size;
    private volatile @Nullable SparsePolynomial merged;

    private PendingSum(Polynomial left, Polynomial right) {
        this.left = left;
        this.right = right;
        size = sizeOf(left).plus(sizeOf(right));
    }

    public static Polynomial of(Polynomial left, Polynomial right) {
        PendingSum sum = new PendingSum(summand(left), summand(right));
        return sum.size.mayWait() ? sum : sum.settled();
    }

    private static Polynomial summand(Polynomial polynomial) {
        return polynomial instanceof PendingSum sum && sum.merged == null ? sum : Arithmetic.sparse(polynomial);
    }

    private static Size sizeOf(Polynomial summand) {
        return summand instanceof PendingSum sum ? sum.size : Size.of(Arithmetic.sparse(summand));
    }

    /** The sum, merged. The chain may be far deeper than the stack. */
    SparsePolynomial settled() {
        SparsePolynomial result = merged;
        if (result == null) {
            List<SparsePolynomial> summands = new ArrayList<>();
            Deque<Polynomial> unread = new ArrayDeque<>(List.of(left, right));
            while (!unread.isEmpty()) {
                Polynomial next = unread.pop();
                if (next instanceof PendingSum sum) {
                    unread.push(sum.right);
                    unread.push(sum.left);
                } else {
                    summands.add(Arithmetic.sparse(next));
                }
            }
            result = Arithmetic.sum(summands);
            merged = result;
        }
        return result;
    }

    @Override
    public List<String> variables() {
        return settled().variables();
    }

    @Override
    public int[] degrees() {
        return settled().degrees();
    }

    @Override
    public BigFraction evaluate(Map<String, BigFraction> point) {
        return settled().evaluate(point);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return settled().equals(other);
    }

    @Override
    public int hashCode() {
        return settled().hashCode();
    }

    @Override
    public String toString() {
        return settled().toString();
    }
}
