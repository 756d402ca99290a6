package dev.hyperbern.proof.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The first phase of the simplex method in rationals, with Bland's rule, which cannot cycle. */
final class Simplex {
    private final Budget budget;
    private final int columns;

    /** A row for each monomial, and then their sum. The last column is the right side. */
    private final BigFraction[][] tableau;

    /** The column that each row is solved for. An artificial variable has a number beyond the columns. */
    private final int[] basis;

    private Simplex(List<Terms> parts, Terms target, Budget budget) {
        this.budget = budget;
        columns = parts.size();
        List<Terms> all = new ArrayList<>(parts);
        all.add(target);
        Map<Monomial, BigFraction[]> rows = new LinkedHashMap<>();
        for (int c = 0; c <= columns; c++) {
            Terms column = all.get(c);
            for (int t = 0; t < column.size(); t++) {
                rows.computeIfAbsent(column.monomials()[t], monomial -> zeros())[c] = column.coefficients()[t];
            }
        }
        BigFraction[] sum = zeros();
        for (BigFraction[] row : rows.values()) {
            boolean flip = row[columns].signum() < 0;
            for (int c = 0; c <= columns; c++) {
                row[c] = flip ? row[c].negate() : row[c];
                sum[c] = sum[c].add(row[c]);
            }
        }
        tableau = Stream.concat(rows.values().stream(), Stream.<BigFraction[]>of(sum))
                .toArray(BigFraction[][]::new);
        basis = IntStream.range(columns, columns + rows.size()).toArray();
    }

    /**
     * Weights with which the conditions' polynomials add up to the target, if there are any. Only an equality's weight
     * can be negative. The polynomials that have a weight are linearly independent.
     */
    static Optional<BigFraction[]> weights(List<SignCondition> conditions, Terms target, Budget budget) {
        List<Terms> parts = new ArrayList<>();
        conditions.forEach(condition -> parts.add(condition.terms()));
        conditions.stream()
                .filter(SignCondition::isEquality)
                .forEach(condition -> parts.add(condition.terms().negate()));
        return new Simplex(parts, target, budget).solve().map(split -> {
            BigFraction[] weights = Arrays.copyOf(split, conditions.size());
            int opposite = weights.length;
            for (int c = 0; c < weights.length; c++) {
                weights[c] = conditions.get(c).isEquality() ? weights[c].subtract(split[opposite++]) : weights[c];
            }
            return weights;
        });
    }

    private BigFraction[] zeros() {
        budget.spend(1 + columns / 4.0);
        BigFraction[] row = new BigFraction[columns + 1];
        Arrays.fill(row, BigFraction.ZERO);
        return row;
    }

    private Optional<BigFraction[]> solve() {
        BigFraction[] shortfall = tableau[basis.length];
        while (shortfall[columns].signum() > 0) {
            OptionalInt entering = IntStream.range(0, columns)
                    .filter(c -> shortfall[c].signum() > 0)
                    .findFirst();
            if (entering.isEmpty()) {
                return Optional.empty();
            }
            pivot(leaving(entering.getAsInt()), entering.getAsInt());
        }
        BigFraction[] solution = zeros();
        for (int r = 0; r < basis.length; r++) {
            if (basis[r] < columns) {
                solution[basis[r]] = tableau[r][columns];
            }
        }
        return Optional.of(solution);
    }

    private int leaving(int column) {
        Comparator<Integer> byRatio =
                Comparator.comparing(r -> tableau[r][columns].divide(tableau[r][column]), Rationals::compare);
        return IntStream.range(0, basis.length)
                .filter(r -> tableau[r][column].signum() > 0)
                .boxed()
                .min(byRatio.thenComparingInt(r -> basis[r]))
                .orElseThrow();
    }

    private void pivot(int row, int column) {
        BigFraction[] lead = tableau[row];
        BigFraction divisor = lead[column];
        int[] used = IntStream.rangeClosed(0, columns)
                .filter(c -> lead[c].signum() != 0)
                .toArray();
        for (int c : used) {
            lead[c] = lead[c].divide(divisor);
        }
        int bits = Algebra.bits(lead);
        for (int r = 0; r < tableau.length; r++) {
            BigFraction factor = tableau[r][column];
            if (r != row && factor.signum() != 0) {
                budget.spend(used.length, bits + Algebra.bits(factor));
                for (int c : used) {
                    tableau[r][c] = tableau[r][c].subtract(factor.multiply(lead[c]));
                }
            }
        }
        basis[row] = column;
    }
}
