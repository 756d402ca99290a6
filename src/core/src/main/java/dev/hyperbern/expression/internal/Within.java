package dev.hyperbern.expression.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Its operand, which is proved to lie in a range at every feasible point. Elsewhere it has no value. A denominator is wrapped
 * in one, so that it stays away from zero on boxes that reach beyond the constraints.
 */
public record Within(Interval range) implements Operator {
    @Override
    public String write(List<String> operands) {
        return operands.getFirst();
    }

    @Override
    public Optional<BigFraction> evaluate(List<BigFraction> operands) {
        return Optional.of(operands.getFirst()).filter(range::contains);
    }

    @Override
    public Interval enclose(Interval[] operands) {
        return Intervals.intersect(operands[0], range).orElse(range);
    }

    @Override
    public Interval slope(int operand, Interval[] operands) {
        return Boxes.contains(new Interval[] {range}, operands) ? Intervals.point(1) : Intervals.EVERYTHING;
    }

    @Override
    public boolean invert(Interval value, Interval[] operands) {
        return Boxes.narrow(operands, 0, value);
    }

    @Override
    public List<Estimator> relax(Interval value, Interval[] operands) {
        return List.of(new Estimator(new double[] {1, -1}, Intervals.ZERO));
    }
}
