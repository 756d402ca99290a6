package dev.hyperbern.linear.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DualSimplexTest {
    private static final int WIDTH = 8;
    private static final int ROWS = 5;
    private static final double[] AWKWARD = {
        0, 1, -1, 0.3, -0.7, 1e-320, 1e-10, -1e300, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
    };

    /** A feasible point whose cost meets the multipliers' bound is optimal. */
    @Property(tries = 200, seed = "1")
    void eachOfASeriesOfSolvesClosesTheDualityGap(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DualSimplex simplex = new DualSimplex(ROWS, WIDTH, 1e-11);
        simplex.start(column -> random.nextBoolean());
        double[][] rows = new double[ROWS][];
        for (int i = 0; i < ROWS; i++) {
            rows[i] = random.ints(WIDTH, -2, 3).mapToDouble(k -> k / 2.0).toArray();
            System.arraycopy(rows[i], 0, simplex.row(i), 0, WIDTH);
            simplex.bound(WIDTH + i, 0, i % 2);
        }
        for (double reach : new double[] {1, 0.5, 2}) {
            IntStream.range(0, WIDTH).forEach(j -> simplex.bound(j, -reach, reach));
            double[] costs = random.ints(WIDTH, -1, 2).asDoubleStream().toArray();
            double[] remainder = costs.clone();
            double[] multipliers = simplex.minimise(costs, 100).multipliers();
            double bound = 0;
            for (int i = 0; i < ROWS; i++) {
                assertThat(atPoint(rows[i], simplex)).isBetween(-1e-9, i % 2 + 1e-9);
                Elimination.subtract(multipliers[i], rows[i], remainder);
                bound += Math.min(0, multipliers[i] * (i % 2));
            }
            bound -= reach * Arrays.stream(remainder).map(Math::abs).sum();
            assertThat(IntStream.range(0, WIDTH)).allMatch(j -> Math.abs(simplex.value(j)) < reach + 1e-9);
            assertThat(atPoint(costs, simplex)).isBetween(bound - 1e-9, bound + 1e-9);
        }
    }

    private static double atPoint(double[] weights, DualSimplex simplex) {
        return IntStream.range(0, WIDTH)
                .mapToDouble(j -> weights[j] * simplex.value(j))
                .sum();
    }

    @Property(tries = 1000, seed = "2")
    void anyDataGiveFiniteMultipliers(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int kinds = random.nextInt(5, AWKWARD.length + 1);
        IntToDoubleFunction awkward = place -> AWKWARD[random.nextInt(kinds)];
        DualSimplex simplex = new DualSimplex(ROWS, WIDTH, 1e-11);
        simplex.start(column -> random.nextBoolean());
        IntStream.range(0, ROWS).forEach(i -> Arrays.setAll(simplex.row(i), awkward));
        for (int solve = 0; solve < 3; solve++) {
            IntStream.range(0, WIDTH + ROWS)
                    .forEach(j -> simplex.bound(j, awkward.applyAsDouble(j), awkward.applyAsDouble(j)));
            double[] costs = IntStream.range(0, WIDTH).mapToDouble(awkward).toArray();
            assertThat(Arrays.stream(simplex.minimise(costs, 100).multipliers()))
                    .hasSize(ROWS)
                    .allMatch(Double::isFinite);
        }
    }
}
