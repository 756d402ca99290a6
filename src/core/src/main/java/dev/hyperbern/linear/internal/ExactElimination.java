package dev.hyperbern.linear.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.budget.internal.Budget;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Bareiss's elimination, in integers. After each pivot, every entry times the determinant of the pivots' rows and
 * columns is a minor of the first matrix, so all divisions are exact and no fraction is ever reduced. A row that a pivot
 * does not change keeps its older denominator, which spares sparse matrices most of the work.
 */
public final class ExactElimination {
    /** Heuristic: so many updates of an entry take as long as one operation on fractions. */
    private static final double UPDATES_PER_UNIT = 4;

    private final Budget budget;
    private final BigInteger[][] rows;
    private final BigInteger[] denominators;
    private BigInteger minor = BigInteger.ONE;

    /** It overwrites the matrix. */
    ExactElimination(BigInteger[][] rows, Budget budget) {
        this.budget = budget;
        this.rows = rows;
        denominators = new BigInteger[rows.length];
        Arrays.fill(denominators, BigInteger.ONE);
    }

    /** It overwrites the matrix. */
    public static BigInteger determinant(BigInteger[][] square, Budget budget) {
        return new ExactElimination(square, budget).eliminate(false);
    }

    /** For the rows of [A B], with A square, those of the X for which AX = B. Empty if A is singular. */
    public static Optional<BigFraction[][]> solve(BigFraction[][] rows, Budget budget) {
        BigInteger[][] integers = new BigInteger[rows.length][];
        Arrays.setAll(integers, r -> ExactArray.vector(rows[r]).numerators());
        ExactElimination system = new ExactElimination(integers, budget);
        if (system.eliminate(true).signum() == 0) {
            return Optional.empty();
        }
        BigFraction[][] solution = new BigFraction[rows.length][];
        for (int r = 0; r < rows.length; r++) {
            int row = r;
            solution[r] = new BigFraction[rows[r].length - rows.length];
            Arrays.setAll(solution[r], c -> system.get(row, rows.length + c));
        }
        return Optional.of(solution);
    }

    /** Pivots down the diagonal, and returns the determinant of the leading square. */
    private BigInteger eliminate(boolean alsoAbove) {
        boolean negated = false;
        for (int k = 0; k < rows.length; k++) {
            int found = k;
            while (rows[found][k].signum() == 0) {
                if (++found == rows.length) {
                    return BigInteger.ZERO;
                }
            }
            negated ^= found != k;
            Collections.swap(Arrays.asList(rows), k, found);
            Collections.swap(Arrays.asList(denominators), k, found);
            pivot(k, k, alsoAbove ? 0 : k);
        }
        return negated ? minor.negate() : minor;
    }

    /** Makes an entry 1, and the rest of its column 0 from the given row on. */
    void pivot(int row, int column, int firstRow) {
        BigInteger[] lead = rows[row];
        if (!denominators[row].equals(minor)) {
            update(row, minor, BigInteger.ZERO, lead);
        }
        minor = lead[column];
        denominators[row] = minor;
        // The pivot's column is known without arithmetic.
        lead[column] = BigInteger.ZERO;
        for (int r = firstRow; r < rows.length; r++) {
            BigInteger factor = rows[r][column];
            if (factor.signum() != 0) {
                rows[r][column] = BigInteger.ZERO;
                update(r, minor, factor, lead);
            }
        }
        lead[column] = minor;
    }

    private void update(int row, BigInteger scale, BigInteger factor, BigInteger[] lead) {
        BigInteger[] entries = rows[row];
        int updates = 0;
        int bits = 0;
        for (int c = 0; c < entries.length; c++) {
            if (entries[c].signum() != 0 || lead[c].signum() != 0) {
                BigInteger cross = entries[c].multiply(scale).subtract(factor.multiply(lead[c]));
                entries[c] = cross.divide(denominators[row]);
                bits = Math.max(bits, entries[c].bitLength());
                updates++;
            }
        }
        denominators[row] = scale;
        budget.spend(updates / UPDATES_PER_UNIT, bits);
    }

    BigFraction get(int row, int column) {
        return BigFraction.of(rows[row][column], denominators[row]);
    }
}
