package dev.hyperbern.proof.internal;

import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Linear coordinates that are zero at a point. The first ones are the slacks of inequalities, so they cannot be
 * negative in the region. They are numbered after the statement's own variables.
 */
final class LinearChart {
    private final MeteredAlgebra algebra;
    private final List<RationalInterval> box;
    private final List<Terms> coordinates = new ArrayList<>();
    private final LinearSystem inverse = new LinearSystem();
    private final int slacks;

    /** Takes each of the slacks, and then of the others, that is independent of those before it. */
    LinearChart(List<Terms> slacks, List<Terms> others, List<RationalInterval> box, MeteredAlgebra algebra) {
        this.algebra = algebra;
        this.box = box;
        slacks.forEach(this::offer);
        this.slacks = coordinates.size();
        others.forEach(this::offer);
    }

    private void offer(Terms coordinate) {
        Terms rest = inverse.reduce(coordinate, algebra);
        if (rest.variables().stream().anyMatch(v -> v < box.size())) {
            Terms named = Terms.variable(box.size() + coordinates.size());
            inverse.add(algebra.plus(rest, BigFraction.of(-1), named), algebra);
            coordinates.add(coordinate);
        }
    }

    /** A polynomial in these coordinates. */
    Terms express(Terms terms) {
        return inverse.reduce(terms, algebra);
    }

    /** A coordinate in the statement's variables. */
    Terms coordinate(int number) {
        return coordinates.get(number - box.size());
    }

    boolean isSlack(int number) {
        return number - box.size() < slacks;
    }

    /** About the greatest size of a coordinate in the box. */
    double reach(int number) {
        return Intervals.magnitude(coordinate(number).enclose(v -> box.get(v).outward()));
    }

    /** The chart in which a polynomial, given in this one, has no product of two coordinates that a square can take. */
    LinearChart completingSquaresOf(Terms terms) {
        Terms quadratic = terms.select(monomial -> monomial.totalDegree() == 2);
        List<Terms> others = new ArrayList<>();
        for (Terms base : Squares.of(quadratic, v -> !isSlack(v), algebra).bases()) {
            others.add(algebra.substitute(base, this::coordinate));
        }
        others.addAll(coordinates);
        return new LinearChart(coordinates.subList(0, slacks), others, box, algebra);
    }
}
