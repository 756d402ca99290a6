package dev.hyperbern.polynomial.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.linear.internal.ExactElimination;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The weights that write a point as a mean of a simplex's vertices. The point lies in the simplex if none is negative.
 *
 * @param functions for each vertex, its weight as an affine function of the coordinates
 */
public record Barycentric(List<Terms> functions) {
    /** Empty if the simplex is flat. */
    public static Optional<Barycentric> of(List<List<BigFraction>> vertices) {
        // Row k says that a sum of weights equals a function: 1 for k = 0, and else coordinate k - 1.
        int count = vertices.size();
        BigFraction[][] rows = new BigFraction[count][2 * count];
        for (int k = 0; k < count; k++) {
            Arrays.fill(rows[k], BigFraction.ZERO);
            for (int j = 0; j < count; j++) {
                rows[k][j] = k == 0 ? BigFraction.ONE : vertices.get(j).get(k - 1);
            }
            rows[k][count + k] = BigFraction.ONE;
        }
        return ExactElimination.solve(rows, Budget.unlimited())
                .map(inverse -> new Barycentric(
                        Arrays.stream(inverse).map(Barycentric::affine).toList()));
    }

    private static Terms affine(BigFraction[] coefficients) {
        Terms.Builder function = new Terms.Builder();
        for (int k = 0; k < coefficients.length; k++) {
            function.add(k == 0 ? Monomial.ONE : Monomial.of(k - 1, 1), coefficients[k]);
        }
        return function.build();
    }

    public List<BigFraction> weights(List<BigFraction> point) {
        BigFraction[] coordinates = point.toArray(BigFraction[]::new);
        return functions.stream().map(weight -> weight.evaluate(coordinates)).toList();
    }
}
