package dev.hyperbern.formula.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.basis.internal.BernsteinMatrices;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.RationalIntervals;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Where the Bernstein coefficients of q have one strict sign, p/q is a weighted mean of the ratios of p's coefficients to
 * q's (Narkawicz, Garloff, Smith and Munoz). Where they do not, the box is halved. All of it is exact.
 */
final class RatioBound {
    /** Heuristic: the coefficients of all pieces together, which take some tenths of a second. */
    private static final double MOST_COEFFICIENTS = 1 << 16;

    private static final int MOST_PIECES = 1024;

    private final List<SparsePolynomial> parts;
    private final int[] degrees;
    private final double size;
    private final Budget budget;
    private long pieces;

    RatioBound(Polynomial numerator, Polynomial denominator, int elevation, Budget budget) {
        this.budget = budget;
        List<String> names = Stream.concat(numerator.variables().stream(), denominator.variables().stream())
                .distinct()
                .toList();
        parts = Stream.of(numerator, denominator)
                .map(part -> Representation.of(part.withVariableOrder(names)).sparse())
                .toList();
        degrees = Terms.degrees(parts.stream().map(SparsePolynomial::terms).toList(), names.size());
        Arrays.setAll(degrees, v -> degrees[v] == 0 ? 0 : Axis.elevated(names.get(v), degrees[v], elevation));
        size = Arrays.stream(degrees).mapToDouble(n -> n + 1).reduce(1, (a, b) -> a * b);
    }

    /** Empty if the patches are too large, if q's keep changing sign, or if time runs out. */
    Optional<RationalInterval> on(Box box) {
        List<RationalInterval> sides =
                parts.getFirst().variables().stream().map(box::interval).toList();
        return degrees.length > Limits.AXES ? Optional.empty() : Budget.seek(() -> on(sides, 0));
    }

    private Optional<RationalInterval> on(List<RationalInterval> box, int turn) {
        // An entry takes a product for each degree of each axis, and those grow with the degrees.
        double weight = Math.max(1, Math.pow(Arrays.stream(degrees).sum() / 32.0, 2));
        if (pieces == MOST_PIECES || (pieces + 1) * size * weight > MOST_COEFFICIENTS) {
            return Optional.empty();
        }
        pieces++;
        BigFraction[] below = patch(parts.getLast(), box);
        if (!RationalIntervals.around(Arrays.stream(below)).contains(BigFraction.ZERO)) {
            BigFraction[] ratios = patch(parts.getFirst(), box);
            for (int i = 0; i < ratios.length; i++) {
                budget.check();
                ratios[i] = ratios[i].divide(below[i]);
            }
            return Optional.of(RationalIntervals.around(Arrays.stream(ratios)));
        }
        int[] axes = parts.getLast().terms().variables().stream().toArray();
        int axis = axes[turn % axes.length];
        RationalInterval side = box.get(axis);
        List<RationalInterval> left = new ArrayList<>(box);
        List<RationalInterval> right = new ArrayList<>(box);
        left.set(axis, new RationalInterval(side.lower(), side.midpoint()));
        right.set(axis, new RationalInterval(side.midpoint(), side.upper()));
        return on(left, turn + 1)
                .flatMap(first -> on(right, turn + 1).map(second -> RationalIntervals.hull(first, second)));
    }

    private BigFraction[] patch(SparsePolynomial polynomial, List<RationalInterval> box) {
        int[] own = polynomial.degrees();
        Workers workers = budget.watching(Workers.SERIAL);
        List<ExactMatrix> maps = IntStream.range(0, own.length)
                .mapToObj(v -> BernsteinMatrices.fromPower(own[v] + 1, degrees[v], box.get(v), workers))
                .toList();
        ExactArray patch = ExactArray.of(polynomial.toArray()).apply(maps, workers);
        return patch.toRationals().data();
    }

    long coefficients() {
        return pieces == 0 ? 0 : pieces * (long) size;
    }
}
