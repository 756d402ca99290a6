package dev.hyperbern.expression.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An operation that is not a polynomial. This is all that bounds, searches and proofs need to know of one. It may have no
 * value at some operands, and every promise below is about those at which it has one. Equal operators share their nodes.
 */
public interface Operator {
    /** Its text, from the texts of its operands. */
    String write(List<String> operands);

    /** Its exact value, if it has one. */
    Optional<BigFraction> evaluate(List<BigFraction> operands);

    /** Contains its values. */
    Interval enclose(Interval[] operands);

    /**
     * Contains every difference quotient in one operand, with all operands within their intervals. It is the whole line
     * unless the operator has a value everywhere there. At a kink on an end, it covers the slopes on both sides.
     */
    Interval slope(int operand, Interval[] operands);

    /** Narrows the operands in place to those that can give such a value, and returns whether any may be left. */
    default boolean invert(Interval value, Interval[] operands) {
        return true;
    }

    /** Linear statements that hold within finite intervals. By default, the mean value form about their middle. */
    default List<Estimator> relax(Interval value, Interval[] operands) {
        Interval[] middle = Arrays.stream(operands)
                .map(x -> Intervals.point(Intervals.middle(x)))
                .toArray(Interval[]::new);
        double[] weights = new double[1 + operands.length];
        weights[0] = 1;
        Interval rest = enclose(middle);
        for (int k = 0; k < operands.length; k++) {
            Interval slope = slope(k, operands);
            if (!Intervals.isFinite(slope)) {
                return List.of();
            }
            weights[k + 1] = -Intervals.middle(slope);
            Interval weight = Intervals.point(weights[k + 1]);
            Interval bend =
                    Intervals.multiply(Intervals.add(slope, weight), Intervals.subtract(operands[k], middle[k]));
            rest = Intervals.add(rest, Intervals.add(bend, Intervals.multiply(weight, middle[k])));
        }
        return List.of(new Estimator(weights, rest));
    }

    /** Its domain: the operand that must not be zero, if there is one. */
    default OptionalInt divisor() {
        return OptionalInt.empty();
    }
}
