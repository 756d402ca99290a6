package dev.hyperbern.search.internal;

import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A minimisation problem in numbered variables.
 *
 * @param variables the numbers that these variables have in the whole problem
 * @param written the objective as it was written, if that differs from its terms
 */
record Model(
        int[] variables,
        List<RationalInterval> box,
        Terms objective,
        List<Condition> conditions,
        @Nullable IntervalForm written) {
    int size() {
        return variables.length;
    }

    /** The objective, then each constraint. */
    List<Terms> functions() {
        List<Terms> functions = new ArrayList<>(List.of(objective));
        for (Condition condition : conditions) {
            functions.add(condition.terms());
        }
        return functions;
    }
}
