package dev.hyperbern.proof.internal;

import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Proves a claim near a rational point at which its margin is least, even if that margin is zero. */
final class LocalTest {
    /** Heuristic: the weights to try on the squares of curved constraints, relative to the Lagrangian's curvature. */
    private static final int[] STIFFNESSES = {0, 2, 32, 2048};

    /** Heuristic: where more faces meet than there are variables, this many choices among them are tried. */
    private static final int MOST_CHOICES = 6;

    /** A condition whose polynomial is zero at the point, with its gradient there and its Lagrange multiplier. */
    private record Active(SignCondition condition, Terms slope, BigFraction multiplier) {
        boolean isSlack() {
            return condition.isLinear() && !condition.isEquality();
        }

        boolean binds() {
            return slope.size() > 0 && (condition.isEquality() || multiplier.signum() > 0);
        }
    }

    private final Statement statement;
    private final BigFraction[] point;
    private final MeteredAlgebra algebra;
    private final BigFraction margin;
    private final List<Active> actives = new ArrayList<>();

    LocalTest(Statement statement, BigFraction[] point, MeteredAlgebra algebra) {
        this.statement = statement;
        this.point = point;
        this.algebra = algebra;
        margin = algebra.value(statement.claim().terms(), point);
    }

    Optional<Conclusion> prove() {
        if (margin.signum() < 0 || !findMultipliers()) {
            return Optional.empty();
        }
        if (statement.claim().sign().admits(margin.signum()) && isConvex(lagrangian(actives))) {
            return Optional.of(new Conclusion.Holds());
        }
        List<Active> curved =
                actives.stream().filter(active -> !active.isSlack()).toList();
        Terms lagrangian = lagrangian(curved);
        List<Active> stiffened = curved.stream().filter(Active::binds).toList();
        return Arrays.stream(STIFFNESSES, 0, stiffened.isEmpty() ? 1 : STIFFNESSES.length)
                .mapToObj(stiffness -> augmented(lagrangian, stiffness == 0 ? List.of() : stiffened, stiffness))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** Returns whether the point satisfies the conditions of Karush, Kuhn and Tucker. */
    private boolean findMultipliers() {
        List<SignCondition> tight = statement.tightAt(point, algebra);
        List<SignCondition> slopes =
                tight.stream().map(c -> c.with(algebra.slope(c.terms(), point))).toList();
        Terms gradient = algebra.slope(statement.claim().terms(), point);
        Optional<BigFraction[]> found = new Farkas(algebra).weights(slopes, gradient);
        found.ifPresent(multipliers -> {
            for (int c = 0; c < multipliers.length; c++) {
                if (multipliers[c].signum() >= 0 || tight.get(c).isEquality()) {
                    actives.add(new Active(tight.get(c), slopes.get(c).terms(), multipliers[c]));
                }
            }
        });
        return found.isPresent();
    }

    /** Zero at the point, and in the region at most what the claim's polynomial gains over its value there. */
    private Terms lagrangian(List<Active> weighed) {
        Terms sum = statement.claim().terms().plus(margin.negate());
        for (Active active : weighed) {
            sum = algebra.plus(sum, active.multiplier.negate(), active.condition.terms());
        }
        return sum;
    }

    /** Whether a polynomial is a sum of squares of linear ones. */
    private boolean isConvex(Terms terms) {
        return terms.totalDegree() <= 2 && Squares.of(terms, algebra).rest().size() == 0;
    }

    /** The Lagrangian gave up m s for a slack s with multiplier m. That is at least w s^2, as long as w s is at most m. */
    private Optional<Conclusion> augmented(Terms lagrangian, List<Active> stiffened, int stiffness) {
        Terms minorant = lagrangian;
        List<Terms> limits = new ArrayList<>();
        for (Active active : stiffened) {
            Terms slack = active.condition().terms();
            Terms curvature = algebra.around(lagrangian, point).select(m -> m.totalDegree() == 2);
            BigFraction steepness = size(active.slope());
            BigFraction weight = size(curvature).multiply(stiffness).divide(steepness.pow(2));
            minorant = algebra.plus(minorant, weight, algebra.times(slack, slack));
            if (!active.condition().isEquality()) {
                limits.add(slack.plus(active.multiplier().divide(weight).negate()));
            }
        }
        return inSomeChart(minorant, limits);
    }

    /** The largest coefficient, or 1 if there is none. */
    private static BigFraction size(Terms terms) {
        return Arrays.stream(terms.abs().coefficients()).max(Rationals::compare).orElse(BigFraction.ONE);
    }

    private Optional<Conclusion> inSomeChart(Terms minorant, List<Terms> limits) {
        List<Terms> binding = new ArrayList<>();
        List<Terms> idle = new ArrayList<>();
        actives.stream()
                .filter(Active::isSlack)
                .forEach(a -> (a.multiplier().signum() > 0 ? binding : idle)
                        .add(a.condition().terms()));
        List<Terms> axes = Arrays.stream(statement.variables())
                .mapToObj(v -> Terms.variable(v).plus(point[v].negate()))
                .toList();
        for (int choice = 0; choice < Math.clamp(idle.size(), 1, MOST_CHOICES); choice++) {
            LinearChart chart = new LinearChart(
                    Stream.concat(binding.stream(), idle.stream()).toList(), axes, statement.box(), algebra);
            Terms local = chart.express(minorant);
            Optional<Conclusion> found = inChart(chart, local, limits).or(() -> {
                LinearChart squared = chart.completingSquaresOf(local);
                return inChart(squared, squared.express(minorant), limits);
            });
            if (found.isPresent()) {
                return found;
            }
            Collections.rotate(idle, -1);
        }
        return Optional.empty();
    }

    private Optional<Conclusion> inChart(LinearChart chart, Terms minorant, List<Terms> earlier) {
        return LowestTermsTest.of(minorant, chart::isSlack, chart::reach, algebra)
                .filter(found -> statement.claim().sign().admits(margin.signum()) || excludesZeros(chart, found))
                .map(found -> {
                    List<Terms> limits = new ArrayList<>(earlier);
                    found.radii().forEach((v, radius) -> {
                        limits.add(chart.coordinate(v).plus(radius.negate()));
                        if (!chart.isSlack(v)) {
                            limits.add(chart.coordinate(v).negate().plus(radius.negate()));
                        }
                    });
                    return new Conclusion.HoldsNearby(limits, margin);
                });
    }

    /** Whether a strict assumption fails wherever all the leading coordinates are zero. */
    private boolean excludesZeros(LinearChart chart, LowestTermsTest.Radii found) {
        return statement.assumptions().stream()
                .filter(SignCondition::isStrict)
                .anyMatch(given -> Arrays.stream(chart.express(given.terms()).monomials())
                        .allMatch(monomial -> found.leading().stream().anyMatch(v -> monomial.exponentOf(v) > 0)));
    }
}
