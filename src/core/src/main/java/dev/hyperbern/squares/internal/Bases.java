package dev.hyperbern.squares.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses the monomials that are squared. Any choice is sound. */
final class Bases {
    /** Heuristic: all monomials of half the degree are taken if they are no more than this many times those needed. */
    private static final double COMPLETION = 1.5;

    /** Heuristic: or no more than this. */
    private static final int FEW = 160;

    private Bases() {}

    /**
     * Monomials of which every term is a product of two, with all their divisors, and the constant last. Empty if that takes
     * more than so many.
     */
    static Optional<List<Monomial>> main(Stream<Terms> polynomials, UnitBox box, int most, Budget budget) {
        int[] variables = box.free();
        List<Monomial> terms = polynomials
                .flatMap(polynomial -> Arrays.stream(polynomial.monomials()))
                .map(term -> term.without(v -> !box.isFree(v)))
                .filter(term -> term.totalDegree() > 2)
                .sorted(Comparator.comparingInt(Monomial::totalDegree)
                        .reversed()
                        .thenComparing(Comparator.reverseOrder()))
                .toList();
        int half =
                Math.max(1, Math.ceilDiv(terms.isEmpty() ? 0 : terms.getFirst().totalDegree(), 2));
        Set<Monomial> chosen = new HashSet<>(List.of(Monomial.ONE));
        Arrays.stream(variables).forEach(v -> chosen.add(Monomial.of(v, 1)));
        for (int k = 0; k < terms.size() && chosen.size() <= most; k++) {
            budget.check();
            cover(terms.get(k), chosen);
        }
        double all = 1;
        for (int k = 1; k <= half; k++) {
            all = all * (variables.length + k) / k;
        }
        for (int k = 1; k < half && all <= Math.min(most, Math.max(FEW, COMPLETION * chosen.size())); k++) {
            for (Monomial lower : List.copyOf(chosen)) {
                Arrays.stream(variables)
                        .filter(_ -> lower.totalDegree() < half)
                        .forEach(v -> chosen.add(lower.times(Monomial.of(v, 1))));
            }
        }
        return chosen.size() > most
                ? Optional.empty()
                : Optional.of(chosen.stream().sorted(Comparator.reverseOrder()).toList());
    }

    /** Adds the two halves of a term of which most are there already. A square is split evenly, to lie on the diagonal. */
    private static void cover(Monomial term, Set<Monomial> chosen) {
        Monomial root = Monomial.ONE;
        List<Integer> odd = new ArrayList<>();
        for (int k = 0; k < term.size(); k++) {
            root = root.with(term.variable(k), term.exponent(k) / 2);
            if (term.exponent(k) % 2 == 1) {
                odd.add(term.variable(k));
            }
        }
        List<Monomial> best = List.of();
        int fewest = Integer.MAX_VALUE;
        for (int turn = 0; turn < Math.max(1, odd.size()) && fewest > 0; turn++) {
            Monomial[] halves = {root, root};
            for (int k = 0; k < odd.size(); k++) {
                int side = 2 * k / odd.size();
                halves[side] = halves[side].times(Monomial.of(odd.get((k + turn) % odd.size()), 1));
            }
            int missing = (chosen.contains(halves[0]) ? 0 : 1) + (chosen.contains(halves[1]) ? 0 : 1);
            if (missing < fewest) {
                fewest = missing;
                best = List.of(halves);
            }
        }
        best.forEach(piece -> addWithDivisors(piece, chosen));
    }

    private static void addWithDivisors(Monomial monomial, Set<Monomial> chosen) {
        if (chosen.add(monomial)) {
            for (int k = 0; k < monomial.size(); k++) {
                addWithDivisors(monomial.with(monomial.variable(k), monomial.exponent(k) - 1), chosen);
            }
        }
    }

    /** The monomials to go with 1 - t^2: those that are still in the main basis when multiplied by t. */
    static List<Monomial> forSide(int variable, List<Monomial> main) {
        return main.stream()
                .filter(monomial -> monomial.exponentOf(variable) > 0)
                .map(monomial -> monomial.with(variable, monomial.exponentOf(variable) - 1))
                .toList();
    }

    /** The monomials to go with a constraint: those in its variables that keep the degree within the main block's. */
    static List<Monomial> forConstraint(UnitPolynomial constraint, List<Monomial> main) {
        int half = main.stream().mapToInt(Monomial::totalDegree).max().orElse(0);
        int room = half - Math.ceilDiv(constraint.degree(), 2);
        return main.stream()
                .filter(monomial -> monomial.totalDegree() <= Math.max(0, room))
                .toList();
    }
}
