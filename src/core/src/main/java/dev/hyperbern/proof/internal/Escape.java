package dev.hyperbern.proof.internal;

import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Looks for a counterexample very near a point where the margin is zero, or where it is negative but a strict
 * assumption fails. Any guess will do, since each is checked.
 */
record Escape(Statement statement, BigFraction[] point, MeteredAlgebra algebra) {
    /** Heuristic: the steps to try are the powers of a tenth, down to this one. */
    private static final int SHORTEST_STEP = 48;

    Optional<Conclusion> find() {
        BigFraction[] origin = new BigFraction[point.length];
        Arrays.fill(origin, BigFraction.ZERO);
        Terms local = algebra.around(statement.claim().terms(), point);
        if (local.constant().signum() > 0) {
            return Optional.empty();
        }
        List<SignCondition> inwards = new ArrayList<>();
        for (SignCondition tight : statement.tightAt(point, algebra)) {
            Terms slope = algebra.slope(tight.terms(), point);
            if (slope.size() > 0) {
                boolean flat = tight.isLinear() || tight.isEquality();
                inwards.add(new SignCondition(slope, flat ? tight.sign() : SignCondition.Sign.POSITIVE));
            }
        }
        List<BigFraction[]> directions = new ArrayList<>();
        if (local.constant().signum() == 0) {
            Terms slope = local.select(monomial -> monomial.totalDegree() == 1);
            inwards.add(statement.claim().with(slope).denial());
            Squares.of(local.select(monomial -> monomial.totalDegree() == 2), algebra)
                    .negativePoint(origin, algebra)
                    .ifPresent(directions::add);
        } else {
            for (int v : statement.variables()) {
                directions.add(origin.clone());
                directions.getLast()[v] = BigFraction.ONE;
            }
        }
        new Farkas(algebra).solution(inwards, origin).ifPresent(directions::addFirst);
        return directions.stream().map(this::along).flatMap(Optional::stream).findFirst();
    }

    private Optional<Conclusion> along(BigFraction[] direction) {
        BigFraction length = Arrays.stream(direction).map(BigFraction::abs).reduce(BigFraction.ZERO, BigFraction::add);
        for (int digits = 0; digits <= SHORTEST_STEP && length.signum() > 0; digits++) {
            BigFraction step = BigFraction.of(10).pow(-digits).divide(length);
            for (BigFraction signed : List.of(step, step.negate())) {
                BigFraction[] moved = new BigFraction[point.length];
                Arrays.setAll(moved, v -> point[v].add(signed.multiply(direction[v])));
                if (statement.isRefutedBy(moved, algebra)) {
                    return Optional.of(new Conclusion.Fails(moved, false));
                }
            }
        }
        return Optional.empty();
    }
}
