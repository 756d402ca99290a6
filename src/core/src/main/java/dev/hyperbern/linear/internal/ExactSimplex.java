package dev.hyperbern.linear.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.internal.Rationals;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The first phase of the simplex method in exact arithmetic, with Bland's rule, which cannot cycle. */
public final class ExactSimplex {
    private ExactSimplex() {}

    /**
     * Weights, none negative, with which the columns add up to the target, if there are any. The columns that have a
     * weight are linearly independent.
     */
    public static Optional<BigFraction[]> weights(List<BigFraction[]> columns, BigFraction[] target, Budget budget) {
        // The last column is the target, and the last row the sum of the others. Every pivot is positive, so the
        // integers have the entries' signs.
        int width = columns.size();
        BigInteger[][] tableau = new BigInteger[target.length + 1][width + 1];
        BigInteger[] shortfall = tableau[target.length];
        for (int c = 0; c <= width; c++) {
            BigInteger[] column =
                    ExactArray.vector(c < width ? columns.get(c) : target).numerators();
            shortfall[c] = BigInteger.ZERO;
            for (int r = 0; r < target.length; r++) {
                tableau[r][c] = target[r].signum() < 0 ? column[r].negate() : column[r];
                shortfall[c] = shortfall[c].add(tableau[r][c]);
            }
        }
        ExactElimination elimination = new ExactElimination(tableau, budget);
        // Each row begins solved for an artificial variable, whose number is beyond the columns.
        int[] basis = IntStream.range(width, width + target.length).toArray();
        while (shortfall[width].signum() > 0) {
            int entering = IntStream.rangeClosed(0, width)
                    .filter(c -> shortfall[c].signum() > 0)
                    .findFirst()
                    .orElseThrow();
            if (entering == width) {
                return Optional.empty();
            }
            Comparator<Integer> byRatio = (r, s) -> tableau[r][width]
                    .multiply(tableau[s][entering])
                    .compareTo(tableau[s][width].multiply(tableau[r][entering]));
            int leaving = IntStream.range(0, basis.length)
                    .filter(r -> tableau[r][entering].signum() > 0)
                    .boxed()
                    .min(byRatio.thenComparingInt(r -> basis[r]))
                    .orElseThrow();
            elimination.pivot(leaving, entering, 0);
            basis[leaving] = entering;
        }
        BigFraction[] weights = new BigFraction[width];
        Arrays.fill(weights, BigFraction.ZERO);
        BigInteger targetScale = Rationals.commonDenominator(target);
        for (int r = 0; r < basis.length; r++) {
            if (basis[r] < width) {
                BigInteger scale = Rationals.commonDenominator(columns.get(basis[r]));
                weights[basis[r]] = elimination.get(r, width).multiply(scale).divide(targetScale);
            }
        }
        return Optional.of(weights);
    }
}
