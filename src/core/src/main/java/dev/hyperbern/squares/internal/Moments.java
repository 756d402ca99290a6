package dev.hyperbern.squares.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.linear.internal.BandMatrix;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** The solver's guess at the mean of each monomial over the minimisers. Nothing here has to be right. */
public final class Moments {
    /** Heuristic: what is added to the variances in turn, until the covariances are those of some distribution. */
    private static final double[] NOISES = {1e-3, 1e-2, 1e-1, 1};

    private final UnitBox box;
    private final UnitPolynomial objective;
    private final ToDoubleFunction<Monomial> mean;

    Moments(UnitBox box, UnitPolynomial objective, ToDoubleFunction<Monomial> mean) {
        this.box = box;
        this.objective = objective;
        this.mean = mean;
    }

    private double mean(int variable) {
        return mean.applyAsDouble(Monomial.of(variable, 1));
    }

    private double covariance(int a, int b) {
        return mean.applyAsDouble(Monomial.of(a, 1).times(Monomial.of(b, 1))) - mean(a) * mean(b);
    }

    /** The free variables, with those first whose spread matters most. */
    public List<Integer> bySpread() {
        double[] scores = new double[box.size()];
        for (int k = 0; k < objective.size(); k++) {
            Monomial term = objective.monomials()[k];
            for (int factor = 0; factor < term.size() && term.totalDegree() > 1; factor++) {
                scores[term.variable(factor)] += Math.abs(objective.coefficients()[k]);
            }
        }
        double least = Arrays.stream(scores).average().orElse(0) + Double.MIN_NORMAL;
        Arrays.stream(box.free()).forEach(v -> scores[v] = (scores[v] + least) * covariance(v, v));
        return Arrays.stream(box.free())
                .boxed()
                .sorted(Comparator.comparingDouble(v -> -scores[v]))
                .toList();
    }

    /** A start for a descent: the best that coordinate moves make of the mean, and of so many normal samples about it. */
    public double[] point(int samples, Budget budget) {
        int[] free = box.free();
        Optional<BandMatrix> spread = samples > 0 ? factoredCovariances(free) : Optional.empty();
        CoordinateSearch search = new CoordinateSearch(objective, box.size());
        SplittableRandom random = new SplittableRandom(Double.doubleToLongBits(mean(free[0])));
        double[] best = new double[box.size()];
        double least = Double.POSITIVE_INFINITY;
        for (int sample = 0; sample <= (spread.isPresent() ? samples : 0) && !budget.isOutOfTime(); sample++) {
            double[] t = new double[box.size()];
            double[] normal = new double[free.length];
            for (int i = 0; i < free.length; i++) {
                normal[i] = random.nextGaussian();
                double guess = mean(free[i]);
                for (int j = 0; j <= i && sample > 0; j++) {
                    guess += spread.get().factor(i, j) * normal[j];
                }
                t[free[i]] = Double.isNaN(guess) ? 0 : Math.clamp(guess, -1, 1);
            }
            double value = search.improve(t);
            best = value < least ? t : best;
            least = Math.min(least, value);
        }
        return box.point(best);
    }

    private Optional<BandMatrix> factoredCovariances(int[] free) {
        BandMatrix matrix = new BandMatrix(free.length, free.length - 1);
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.add(i, j, covariance(free[i], free[j]));
            }
        }
        double[] shifts = new double[free.length];
        for (double noise : NOISES) {
            Arrays.fill(shifts, noise);
            if (matrix.solve(shifts, new boolean[free.length], new double[free.length])) {
                return Optional.of(matrix);
            }
        }
        return Optional.empty();
    }
}
