package dev.hyperbern.expression.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.numbers.fraction.BigFraction;

/** The first operand over the second. Nothing is ever cancelled, so x/x has no value at 0. */
public record Quotient() implements Operator {
    @Override
    public String write(List<String> operands) {
        return ExpressionText.bracketed(operands.getFirst(), " ") + "/"
                + ExpressionText.bracketed(operands.getLast(), " -*/");
    }

    @Override
    public Optional<BigFraction> evaluate(List<BigFraction> operands) {
        BigFraction above = operands.getFirst();
        BigFraction below = operands.getLast();
        return below.isZero() ? Optional.empty() : Optional.of(above.divide(below));
    }

    @Override
    public Interval enclose(Interval[] operands) {
        return Intervals.multiply(operands[0], Intervals.reciprocal(operands[1]));
    }

    @Override
    public Interval slope(int operand, Interval[] operands) {
        Interval reciprocal = Intervals.reciprocal(operands[1]);
        return Intervals.holdsZero(operands[1])
                ? Intervals.EVERYTHING
                : operand == 0 ? reciprocal : Intervals.negate(Intervals.multiply(enclose(operands), reciprocal));
    }

    @Override
    public boolean invert(Interval value, Interval[] operands) {
        Optional<Interval> below = Intervals.divideWithin(operands[0], value, operands[1]);
        below.ifPresent(narrower -> operands[1] = narrower);
        return below.isPresent() && Boxes.narrow(operands, 0, Intervals.multiply(value, operands[1]));
    }

    /** The numerator is the product of the value and the denominator. */
    @Override
    public List<Estimator> relax(Interval value, Interval[] operands) {
        return Estimator.ofProduct(value, operands[1]).stream()
                .map(row ->
                        new Estimator(new double[] {row.weights()[1], row.weights()[0], row.weights()[2]}, row.range()))
                .toList();
    }

    @Override
    public OptionalInt divisor() {
        return OptionalInt.of(1);
    }
}
