package dev.hyperbern.squares.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The statement 1 + ab + ac + bc &gt;= 0, where a, b and c are 1 or three different variables, each with a sign. It is linear in
 * each, and holds at every corner, since two of three signs agree. With c = 1 it is a product of two bounds.
 *
 * @param third a variable, as are the others, or the monomial 1
 */
record Triangle(Monomial first, Monomial second, Monomial third, boolean negatesFirst, boolean negatesSecond) {
    /** Heuristic: a smaller violation is not worth a cut. */
    private static final double LEAST_VIOLATION = 0.01;

    /** Heuristic: the most new cuts that share a product. */
    private static final int PER_PRODUCT = 2;

    private record Violated(int i, int j, int k, int signs, double value) {}

    UnitPolynomial polynomial() {
        double a = negatesFirst ? -1 : 1;
        double b = negatesSecond ? -1 : 1;
        return new UnitPolynomial(
                new Monomial[] {Monomial.ONE, first.times(second), first.times(third), second.times(third)},
                new double[] {1, a * b, a, b});
    }

    /** The triangles that the moments break most, among a main block of degree 1. */
    static List<Triangle> violated(Block main, double[] moments, int most, Budget budget) {
        double[] products =
                Arrays.stream(main.rows()).mapToDouble(row -> moments[row]).toArray();
        List<Violated> found = new ArrayList<>();
        for (int k = 2; k < main.order(); k++) {
            budget.check();
            for (int j = 1; j < k; j++) {
                worstOn(j, k, products).ifPresent(found::add);
            }
        }
        found.sort(Comparator.comparingDouble(Violated::value));
        int[] uses = new int[products.length];
        List<Triangle> chosen = new ArrayList<>();
        for (Violated cut : found) {
            int[] edges = {Block.at(cut.j, cut.i), Block.at(cut.k, cut.i), Block.at(cut.k, cut.j)};
            if (chosen.size() < most && Arrays.stream(edges).allMatch(edge -> uses[edge] < PER_PRODUCT)) {
                Arrays.stream(edges).forEach(edge -> uses[edge]++);
                List<Monomial> basis = main.basis();
                chosen.add(new Triangle(
                        basis.get(cut.i), basis.get(cut.j), basis.get(cut.k), cut.signs % 2 == 1, cut.signs > 1));
            }
        }
        return chosen;
    }

    /** The worst of the triangles whose last two corners are these. */
    private static Optional<Violated> worstOn(int j, int k, double[] products) {
        Violated worst = null;
        double least = -LEAST_VIOLATION;
        double jk = products[Block.at(k, j)];
        for (int i = 0; i < j; i++) {
            double ij = products[Block.at(j, i)];
            double ik = products[Block.at(k, i)];
            double plain = 1 + jk - Math.abs(ij + ik);
            double negated = 1 - jk - Math.abs(ik - ij);
            if (Math.min(plain, negated) < least) {
                least = Math.min(plain, negated);
                int signs = plain < negated ? (ij + ik > 0 ? 1 : 0) : (ik > ij ? 3 : 2);
                worst = new Violated(i, j, k, signs, least);
            }
        }
        return Optional.ofNullable(worst);
    }
}
