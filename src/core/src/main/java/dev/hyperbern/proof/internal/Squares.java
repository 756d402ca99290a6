package dev.hyperbern.proof.internal;

import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A quadratic with its squares completed: it is a sum of positive multiples of the squares of the bases, plus the
 * rest. The bases are linear and independent. The quadratic has a least value just when the rest is a constant.
 */
record Squares(List<Terms> bases, Terms rest) {
    static Squares of(Terms quadratic, MeteredAlgebra algebra) {
        return of(quadratic, variable -> true, algebra);
    }

    /** Completes the squares of only some variables. */
    static Squares of(Terms quadratic, IntPredicate chosen, MeteredAlgebra algebra) {
        List<Terms> bases = new ArrayList<>();
        Terms rest = quadratic;
        // Completing a square never raises another's coefficient, so one pass finds them all.
        for (int v : quadratic.variables().stream().toArray()) {
            BigFraction weight = rest.coefficient(Monomial.of(v, 2));
            if (weight.signum() > 0 && chosen.test(v)) {
                Terms base =
                        algebra.scaled(rest.derivative(v), weight.multiply(2).reciprocal());
                rest = algebra.plus(rest, weight.negate(), algebra.times(base, base));
                bases.add(base);
            }
        }
        return new Squares(bases, rest);
    }

    /** For a quadratic form that is not semidefinite, a point where it is negative. */
    Optional<BigFraction[]> negativePoint(BigFraction[] origin, MeteredAlgebra algebra) {
        // Any square that is left has a negative coefficient. If none is left, a product can be given either sign.
        return Arrays.stream(rest.monomials())
                .min(Comparator.comparingInt(Monomial::size))
                .map(monomial -> {
                    BigFraction[] point = origin.clone();
                    point[monomial.variable(0)] =
                            BigFraction.of(-rest.coefficient(monomial).signum());
                    point[monomial.variable(monomial.size() - 1)] = BigFraction.ONE;
                    return LinearSystem.of(bases, algebra).complete(point);
                });
    }
}
