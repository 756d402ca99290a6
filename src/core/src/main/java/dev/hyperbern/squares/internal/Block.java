package dev.hyperbern.squares.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.List;

/**
 * One summand g w'Sw of a certificate. Its Gram matrix S is held as the lower triangle, row after row.
 *
 * @param key names the same summand in the relaxation of another box
 * @param multiplier g, which is not negative at any feasible point
 * @param basis the monomials w, with the constant last
 * @param rows for each entry of S and each term of g, the number of the monomial that they make
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Block(Object key, UnitPolynomial multiplier, List<Monomial> basis, int[] rows) {
    static Block of(Object key, UnitPolynomial multiplier, List<Monomial> basis, RowNumbers numbering, Budget budget) {
        int[] rows = new int[at(basis.size(), 0) * multiplier.size()];
        int next = 0;
        for (int i = 0; i < basis.size(); i++) {
            budget.check();
            for (int j = 0; j <= i; j++) {
                Monomial product = basis.get(i).times(basis.get(j));
                for (Monomial term : multiplier.monomials()) {
                    rows[next++] = numbering.number(term.size() == 0 ? product : product.times(term));
                }
            }
        }
        return new Block(key, multiplier, basis, rows);
    }

    /** The place of an entry on or below the diagonal. */
    static int at(int row, int column) {
        return row * (row + 1) / 2 + column;
    }

    int order() {
        return basis.size();
    }

    int entries() {
        return at(order(), 0);
    }

    /** Subtracts the summand's coefficients, and returns the sum of the sizes of all results that were rounded. */
    double subtract(double[] gram, double[] coefficients) {
        double sizes = 0;
        int next = 0;
        for (int i = 0; i < order(); i++) {
            for (int j = 0; j <= i; j++) {
                double entry = i == j ? gram[at(i, j)] : 2 * gram[at(i, j)];
                for (double coefficient : multiplier.coefficients()) {
                    int row = rows[next++];
                    coefficients[row] -= coefficient * entry;
                    sizes += Math.abs(coefficient * entry) + Math.abs(coefficients[row]);
                }
            }
        }
        return sizes;
    }
}
