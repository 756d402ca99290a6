package dev.hyperbern.proof.internal;

import dev.hyperbern.polynomial.internal.Division;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.SquareFree;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Ways to decide a whole claim without a search. Each gives nothing if the claim is not of its kind. */
record Decisions(Statement statement, MeteredAlgebra algebra) {
    Optional<Conclusion> inOneVariable() {
        int[] variables = statement.variables();
        return variables.length == 1
                ? Optional.of(new SignTable(statement, variables[0], algebra).decide())
                : Optional.empty();
    }

    /** A convex quadratic with a least value takes it just where all its squares vanish. */
    Optional<Conclusion> asSumOfSquares() {
        SignCondition claim = statement.claim();
        if (claim.terms().totalDegree() > 2) {
            return Optional.empty();
        }
        Squares squares = Squares.of(claim.terms(), algebra);
        if (!squares.rest().isConstant()) {
            return Optional.empty();
        }
        int least = squares.rest().constant().signum();
        if (claim.sign().admits(least)) {
            return Optional.of(new Conclusion.Holds());
        }
        List<SignCondition> lowest = new ArrayList<>(statement.region());
        squares.bases().forEach(base -> lowest.add(new SignCondition(base, SignCondition.Sign.ZERO)));
        return least == 0 && new Farkas(algebra).contradiction(lowest).isPresent()
                ? Optional.of(new Conclusion.Holds())
                : counterexample(lowest);
    }

    /** An even power, multiplied out. */
    Optional<Conclusion> asEvenPower() {
        Terms claimed = statement.claim().terms();
        Division division = new Division(algebra.budget());
        algebra.budget().spend(claimed.size());
        if (statement.claim().isStrict() || !division.mayBeSquare(claimed)) {
            return Optional.empty();
        }
        return new SquareFree(division)
                .part(claimed)
                .filter(base -> division.isEvenPower(claimed, base))
                .map(base -> new Conclusion.Holds());
    }

    /** Decides every linear claim under linear assumptions, and proves any that is a sum of its assumptions. */
    Optional<Conclusion> asSumOfAssumptions() {
        boolean linear = statement.claim().isLinear();
        if (!linear && statement.assumptions().isEmpty()) {
            return Optional.empty();
        }
        Farkas farkas = new Farkas(algebra);
        if (farkas.contradiction(statement.region()).isPresent()) {
            return Optional.of(new Conclusion.Vacuous());
        }
        return holdsGiven(List.of()).or(() -> linear ? counterexample(statement.failure()) : Optional.empty());
    }

    /** The same with what follows from the assumptions: products of two, and multiples of the equalities. */
    Optional<Conclusion> asSumOfProducts() {
        if (statement.assumptions().isEmpty()) {
            return Optional.empty();
        }
        Terms claimed = statement.claim().terms();
        List<SignCondition> region = statement.region();
        List<SignCondition> known = new ArrayList<>();
        for (int a = 0; a < statement.assumptions().size(); a++) {
            SignCondition first = region.get(a);
            for (SignCondition second : region.subList(a, region.size())) {
                algebra.budget().spend(1);
                if (first.terms().totalDegree() + second.terms().totalDegree() <= claimed.totalDegree()) {
                    Terms product = algebra.times(first.terms(), second.terms());
                    known.add(new SignCondition(product, first.sign().times(second.sign())));
                }
            }
        }
        for (Monomial monomial : claimed.monomials()) {
            if (monomial.isSquare()) {
                known.add(new SignCondition(Terms.of(monomial, BigFraction.ONE), SignCondition.Sign.NOT_NEGATIVE));
            }
        }
        List<Terms> equalities = region.stream()
                .filter(SignCondition::isEquality)
                .map(SignCondition::terms)
                .filter(terms -> !terms.isConstant())
                .toList();
        new Division(algebra.budget())
                .remainder(claimed, equalities)
                .map(rest -> algebra.plus(claimed, BigFraction.of(-1), rest))
                .ifPresent(multiple -> known.add(new SignCondition(multiple, SignCondition.Sign.ZERO)));
        return holdsGiven(known);
    }

    private Optional<Conclusion> holdsGiven(List<SignCondition> known) {
        List<SignCondition> all = new ArrayList<>(statement.failure());
        all.addAll(known);
        return new Farkas(algebra).contradiction(all).map(weights -> new Conclusion.Holds());
    }

    /** Solves those of the conditions that are linear, and sees whether that refutes the claim. */
    private Optional<Conclusion> counterexample(List<SignCondition> conditions) {
        return new Farkas(algebra)
                .solution(conditions.stream().filter(SignCondition::isLinear).toList(), statement.corner())
                .filter(point -> statement.isRefutedBy(point, algebra))
                .map(point -> new Conclusion.Fails(point, false));
    }
}
