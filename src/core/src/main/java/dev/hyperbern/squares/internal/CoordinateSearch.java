package dev.hyperbern.squares.internal;

import dev.hyperbern.polynomial.internal.Monomial;
import java.util.stream.IntStream;

/** Moves one variable at a time to its best place on a grid. It is rough and quick, and can cross from one valley to another. */
final class CoordinateSearch {
    /** Heuristic: the steps of the grid from 0 to 1, and the most passes over the variables. */
    private static final int STEPS = 16;

    private static final int SWEEPS = 12;

    private final UnitPolynomial polynomial;
    private final int[][] occurrences;
    private final int degree;

    CoordinateSearch(UnitPolynomial polynomial, int variables) {
        this.polynomial = polynomial;
        occurrences = Monomial.occurrences(polynomial.monomials(), variables);
        degree = polynomial.degree();
    }

    /** Improves a point in place, and returns about its value. */
    double improve(double[] t) {
        boolean moved = true;
        for (int sweep = 0; sweep < SWEEPS && moved; sweep++) {
            moved = false;
            for (int v = 0; v < t.length; v++) {
                double before = t[v];
                t[v] = 1;
                double[] line = new double[degree + 1];
                for (int k : occurrences[v]) {
                    line[polynomial.monomials()[k].exponentOf(v)] += polynomial.term(k, t);
                }
                t[v] = least(line, before);
                moved |= t[v] != before;
            }
        }
        return IntStream.range(0, polynomial.size())
                .mapToDouble(k -> polynomial.term(k, t))
                .sum();
    }

    private static double least(double[] line, double from) {
        double best = from;
        double least = value(line, from);
        for (int step = -STEPS; step <= STEPS; step++) {
            double value = value(line, (double) step / STEPS);
            best = value < least ? (double) step / STEPS : best;
            least = Math.min(least, value);
        }
        return best;
    }

    private static double value(double[] line, double t) {
        double value = 0;
        for (int power = line.length - 1; power >= 0; power--) {
            value = value * t + line[power];
        }
        return value;
    }
}
