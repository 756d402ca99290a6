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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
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
        if (ranges.isEmpty()) {
            return fill(model, _ -> Optional.of(RationalInterval.UNIT));
        }
        Interval[] found = ranges.get();
        return fill(
                model, v -> Optional.of(found[v]).filter(Intervals::isFinite).map(ImpliedBox::roomy));
    }

    /** The same, but a variable that stays free is refused. */
    public static Model require(Model model, Budget budget) {
        Model derived = derive(model, budget);
        derived.variables().forEach(Variable::interval);
        return derived;
    }

    /** The model with these intervals for the variables that have none. */
    public static Model fill(Model model, IntFunction<Optional<RationalInterval>> spans) {
        List<Variable> filled = new ArrayList<>();
        for (Variable given : model.variables()) {
            filled.add(given.span().isPresent() ? given : new Variable(given.name(), spans.apply(filled.size())));
        }
        return model.withVariables(filled);
    }

    /** A finite interval with short decimals a little beyond its ends. A solution on an end then has room to be verified. */
    public static RationalInterval roomy(Interval span) {
        double room = 1e-3 * span.width() + 1e-9 * Intervals.magnitude(span);
        return new RationalInterval(
                moved(span.lower(), -room, RoundingMode.FLOOR), moved(span.upper(), room, RoundingMode.CEILING));
    }

    private static BigFraction moved(double end, double step, RoundingMode mode) {
        return Rationals.of(new BigDecimal(end).add(new BigDecimal(step)).round(new MathContext(10, mode)));
    }
}
