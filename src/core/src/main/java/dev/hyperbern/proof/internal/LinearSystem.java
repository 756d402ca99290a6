package dev.hyperbern.proof.internal;

import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;

/** Linear equations, each solved for the first of its variables by Gauss-Jordan elimination. */
final class LinearSystem {
    /** No solution has a variable that is itself solved for. */
    private final Map<Integer, Terms> solutions = new TreeMap<>();

    /** Leaves out each equation that follows from those before it, or contradicts them. */
    static LinearSystem of(List<Terms> equations, MeteredAlgebra algebra) {
        LinearSystem system = new LinearSystem();
        equations.forEach(equation -> system.add(equation, algebra));
        return system;
    }

    /** Adds that a linear polynomial is zero. Returns whether that solved for another variable. */
    boolean add(Terms equation, MeteredAlgebra algebra) {
        Terms rest = reduce(equation, algebra);
        if (rest.isConstant()) {
            return false;
        }
        int pivot = rest.variables().nextSetBit(0);
        BigFraction slope = rest.coefficient(Monomial.of(pivot, 1));
        Terms solution = algebra.plus(Terms.variable(pivot), slope.reciprocal().negate(), rest);
        solutions.replaceAll((variable, earlier) -> algebra.substitute(earlier, pivot, solution));
        solutions.put(pivot, solution);
        return true;
    }

    /** A polynomial in the free variables that equals the given one wherever the equations hold. */
    Terms reduce(Terms terms, MeteredAlgebra algebra) {
        return algebra.substitute(terms, solutions::get);
    }

    /** The solution whose free variables are as at the given point. */
    BigFraction[] complete(BigFraction[] point) {
        BigFraction[] solved = point.clone();
        solutions.forEach((variable, solution) -> solved[variable] = solution.evaluate(point));
        return solved;
    }
}
