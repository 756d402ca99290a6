package dev.hyperbern.relaxation.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.SimplexRewrites;
import dev.hyperbern.model.internal.Variable;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** What a model's box and conditions say of each variable, without any search. */
public final class ImpliedBox {
    private ImpliedBox() {}

    /** An interval, perhaps infinite, for each variable at the feasible points. Empty if it is plain that there are none. */
    public static Optional<Interval[]> ranges(Model model, Budget budget) {
        Lifting lifting = new Lifting(SimplexRewrites.withFacets(model).model().withoutObjective(), budget);
        Interval[] bounds = lifting.unbounded();
        System.arraycopy(model.enclosure(), 0, bounds, 0, model.size());
        return ImpliedBounds.narrow(lifting, bounds)
                ? Optional.of(Arrays.copyOf(bounds, model.size()))
                : Optional.empty();
    }

    /** The model with an interval for every variable that its conditions bound. */
    public static Model derive(Model model, Budget budget) {
        if (model.isBounded()) {
            return model;
        }
        Optional<Interval[]> ranges = ranges(model, budget);
        // If no point is feasible anywhere, any interval will do.
        return fill(
                model,
                v -> ranges.isEmpty()
                        ? Optional.of(RationalInterval.UNIT)
                        : Optional.of(ranges.get()[v])
                                .filter(Intervals::isFinite)
                                .map(ImpliedBox::roomy));
    }

    /** The same, but a variable that stays free is refused. */
    public static Model require(Model model, Budget budget) {
        Model derived = derive(model, budget);
        derived.variables().forEach(Variable::interval);
        return derived;
    }

    /** The model with these intervals for the variables that have none. */
    public static Model fill(Model model, IntFunction<Optional<RationalInterval>> spans) {
        return model.withVariables(IntStream.range(0, model.size())
                .mapToObj(v -> new Variable(
                        model.variables().get(v).name(),
                        model.variables().get(v).span().or(() -> spans.apply(v))))
                .toList());
    }

    /** A finite interval with short decimals a little beyond its ends. A solution on an end then has room to be verified. */
    public static RationalInterval roomy(Interval span) {
        return new RationalInterval(roomy(span, false), roomy(span, true));
    }

    private static BigFraction roomy(Interval span, boolean upper) {
        double room = 1e-3 * span.width() + 1e-9 * Intervals.magnitude(span);
        BigDecimal end = new BigDecimal(upper ? span.upper() : span.lower()).add(new BigDecimal(upper ? room : -room));
        return Rationals.of(end.round(new MathContext(10, upper ? RoundingMode.CEILING : RoundingMode.FLOOR)));
    }
}
