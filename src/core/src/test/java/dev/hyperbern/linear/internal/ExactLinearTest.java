package dev.hyperbern.linear.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.budget.internal.Budget;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** The matrices are sparse, so that rows sit out pivots and keep older denominators. */
class ExactLinearTest {
    private static BigFraction[][] sparse(SplittableRandom random, int rows, int columns, int mostDenominator) {
        BigFraction[][] matrix = new BigFraction[rows][columns];
        for (BigFraction[] row : matrix) {
            Arrays.setAll(
                    row,
                    c -> BigFraction.of(
                            random.nextInt(2) * random.nextInt(-9, 10), 1 + random.nextInt(mostDenominator)));
        }
        return matrix;
    }

    private static BigFraction sum(int count, IntFunction<BigFraction> term) {
        return IntStream.range(0, count).mapToObj(term).reduce(BigFraction.ZERO, BigFraction::add);
    }

    /** Laplace's expansion of the last rows on these columns. */
    private static BigFraction expansion(BigFraction[][] matrix, int... columns) {
        return columns.length == 0
                ? BigFraction.ONE
                : sum(
                        columns.length,
                        k -> matrix[matrix.length - columns.length][columns[k]]
                                .multiply(k % 2 == 0 ? 1 : -1)
                                .multiply(expansion(
                                        matrix,
                                        Arrays.stream(columns)
                                                .filter(c -> c != columns[k])
                                                .toArray())));
    }

    @Property(tries = 200, seed = "1")
    void determinantsAreLaplaces(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int order = random.nextInt(1, 7);
        BigFraction[][] matrix = sparse(random, order, order, 1);
        BigInteger[][] integers = Arrays.stream(matrix)
                .map(row -> ExactArray.vector(row).numerators())
                .toArray(BigInteger[][]::new);
        assertThat(BigFraction.of(ExactElimination.determinant(integers, Budget.unlimited())))
                .isEqualTo(expansion(matrix, IntStream.range(0, order).toArray()));
    }

    @Property(tries = 200, seed = "2")
    void regularSystemsAreSolved(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int order = random.nextInt(1, 7);
        BigFraction[][] rows = sparse(random, order, order + 1, 5);
        Optional<BigFraction[][]> solved = ExactElimination.solve(rows, Budget.unlimited());
        assertThat(solved.isEmpty())
                .isEqualTo(expansion(rows, IntStream.range(0, order).toArray()).signum() == 0);
        solved.ifPresent(x -> assertThat(Arrays.stream(rows))
                .allMatch(row -> sum(order, c -> row[c].multiply(x[c][0])).equals(row[order])));
    }

    @Property(tries = 200, seed = "3")
    void theSimplexMethodReachesJustThePointsOfTheCone(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BigFraction[][] columns = sparse(random, random.nextInt(1, 12), 6, 5);
        Arrays.stream(columns).forEach(column -> column[0] = column[0].abs());
        int[] planted = random.ints(columns.length, 0, 3).toArray();
        BigFraction[] target = new BigFraction[6];
        Arrays.setAll(target, r -> sum(columns.length, c -> columns[c][r].multiply(planted[c])));
        BigFraction[] weights = ExactSimplex.weights(List.of(columns), target, Budget.unlimited())
                .orElseThrow();
        assertThat(weights).allMatch(weight -> weight.signum() >= 0);
        assertThat(IntStream.range(0, 6))
                .allMatch(r -> sum(columns.length, c -> columns[c][r].multiply(weights[c]))
                        .equals(target[r]));
        target[0] = BigFraction.of(-1, 7);
        assertThat(ExactSimplex.weights(List.of(columns), target, Budget.unlimited()))
                .isEmpty();
    }

    @Test
    void anEliminationStopsWhenItsBudgetIsSpent() {
        BigFraction[][] rows = sparse(new SplittableRandom(4), 30, 31, 5);
        assertThatThrownBy(() -> ExactElimination.solve(rows, Budget.unlimited().withWork(100)))
                .isInstanceOf(Budget.Spent.class);
    }
}
