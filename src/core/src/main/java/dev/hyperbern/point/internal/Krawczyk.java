package dev.hyperbern.point.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.RationalIntervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;

/** Krawczyk's test, which proves that an exactly feasible point lies in a small box around an approximate one. */
final class Krawczyk {
    /** Heuristic: the radii to try, as shares of the variables' size. */
    private static final double[] RADII = {1e-22, 1e-17, 1e-13, 1e-10, 1e-7};

    private final Equalities system;
    private final BigFraction[] centre;
    private final double radius;
    private final RationalInterval[] box;
    private final Interval[] outward;

    /** For each variable, the equation whose pivot it is, if it moves. */
    private final Map<Integer, Integer> moving = new HashMap<>();

    private Krawczyk(Equalities system, double share) {
        this.system = system;
        centre = system.centre();
        double size =
                Arrays.stream(system.pivots()).mapToDouble(system::size).max().orElseThrow();
        radius = Math.min(Double.MAX_VALUE, share * size);
        box = Arrays.stream(centre).map(RationalIntervals::point).toArray(RationalInterval[]::new);
        BigFraction reach = Rationals.of(radius);
        for (int v : system.pivots()) {
            box[v] = new RationalInterval(centre[v].subtract(reach), centre[v].add(reach));
            moving.put(v, moving.size());
        }
        outward = Arrays.stream(box).map(RationalInterval::outward).toArray(Interval[]::new);
    }

    /** At least the objective's value at an exactly feasible point near one that misses some equality, if proved. */
    static OptionalDouble valueBeside(Model model, BigFraction[] point, Budget budget) {
        return Equalities.at(model, point, budget)
                .flatMap(system -> Arrays.stream(RADII).mapToObj(share -> new Krawczyk(system, share)))
                .filter(test -> test.isInsideBox() && test.keepsInequalities() && test.contracts())
                .mapToDouble(test -> test.highest(model.objective()))
                .findFirst();
    }

    private boolean isInsideBox() {
        return Arrays.stream(system.pivots()).allMatch(v -> {
            RationalInterval span = system.model().span(v);
            return span.contains(box[v].lower()) && span.contains(box[v].upper());
        });
    }

    private boolean keepsInequalities() {
        return system.model().conditions().stream().allMatch(condition -> switch (condition.kind()) {
            case EQUAL -> true;
            case AT_MOST -> highest(condition.function()) <= 0;
            case LESS -> highest(condition.function()) < 0;
        });
    }

    /** At least every value of a function on the small box, by the mean value theorem. */
    private double highest(RealFunction function) {
        double highest = function.encloseAt(centre, system.budget()).upper();
        for (Interval slope : slopes(function).values()) {
            highest = Rounding.addUp(highest, Rounding.multiplyUp(radius, Intervals.magnitude(slope)));
        }
        return highest;
    }

    /** A function's slopes on the small box in the variables that move, by the number of their equation. */
    private Map<Integer, Interval> slopes(RealFunction function) {
        Map<Integer, Interval> slopes = new TreeMap<>();
        if (function.variables().stream().anyMatch(moving::containsKey)) {
            Interval[] all = function.evaluator().differentiate(v -> outward[v]).slopes();
            for (int k = 0; k < all.length; k++) {
                Integer equation = moving.get(function.evaluator().variables()[k]);
                if (equation != null) {
                    slopes.put(equation, all[k]);
                }
            }
        }
        return slopes;
    }

    /**
     * Whether x - C h(x) maps the box into its interior. Then C is regular, and by Brouwer's theorem h has a zero in the box.
     * The image lies within |C h(c)| + r |I - C J| of the centre c, where J contains the slopes of h.
     */
    private boolean contracts() {
        Interval[] residuals = system.residuals(centre);
        List<Map<Integer, Interval>> jacobian =
                system.equations().stream().map(this::slopes).toList();
        for (int i = 0; i < residuals.length; i++) {
            system.budget().check();
            Interval step = Intervals.ZERO;
            Interval[] row = new Interval[residuals.length];
            Arrays.fill(row, Intervals.ZERO);
            row[i] = Intervals.point(-1);
            for (int e = 0; e < residuals.length; e++) {
                Interval weight = Intervals.point(system.inverse()[i][e]);
                step = Intervals.add(step, Intervals.multiply(weight, residuals[e]));
                jacobian.get(e)
                        .forEach((j, slope) -> row[j] = Intervals.add(row[j], Intervals.multiply(weight, slope)));
            }
            double reach = Intervals.magnitude(step);
            for (Interval entry : row) {
                reach = Rounding.addUp(reach, Rounding.multiplyUp(radius, Intervals.magnitude(entry)));
            }
            if (!(reach < radius)) {
                return false;
            }
        }
        return true;
    }
}
