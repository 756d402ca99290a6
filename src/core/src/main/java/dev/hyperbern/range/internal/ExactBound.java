package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.Remedy;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.pruned.internal.Dominance;
import dev.hyperbern.pruned.internal.LiveRows;
import dev.hyperbern.range.Strategy;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;

/** The extreme coefficients in rationals: by enumeration where that is quick, and otherwise with help from doubles. */
record ExactBound(Strategy strategy, Engine engine, Terms terms, List<Axis> axes) {
    /** Heuristic: this many products of big integers take some tenths of a second. */
    private static final double QUICK_PRODUCTS = 1e6;

    private static final List<Strategy> ENUMERATING = List.of(Strategy.DENSE, Strategy.STREAMED, Strategy.ELIMINATED);

    /** One extreme coefficient with its index. */
    private record End(BigFraction value, int[] index) {}

    /** The result lacks the exact ends only if the bound in doubles, which it may ask for, was cut short. */
    Enclosure find(Supplier<Enclosure> inDoubles) {
        Optional<ExactRoute> route = strategy == Strategy.PRUNED ? Optional.empty() : cheapest();
        double products = route.map(ExactRoute::products).orElse(Double.POSITIVE_INFINITY);
        if (products <= QUICK_PRODUCTS || ENUMERATING.contains(strategy)) {
            return report(enumerate(route), route.orElseThrow().strategy());
        }
        Enclosure rough = inDoubles.get();
        if (rough.isCutShort() || rough.exact().isPresent()) {
            return rough;
        }
        List<ExactMatrix> maps = Axis.exact(axes, engine.workers());
        ExactBound negated = new ExactBound(strategy, engine, terms.negate(), axes);
        Optional<End> low = certified(maps, rough.lowerIndex(), rough.range().lower());
        Optional<End> high =
                negated.certified(maps, rough.upperIndex(), -rough.range().upper());
        if (low.isEmpty() && high.isEmpty() && products <= 20 * QUICK_PRODUCTS) {
            return report(enumerate(route), route.orElseThrow().strategy());
        }
        End least = low.orElseGet(() -> afterDominance(maps));
        End most = high.orElseGet(() -> negated.afterDominance(maps));
        ExactRoute.Result both = new ExactRoute.Result(least.value, least.index, most.value.negate(), most.index);
        return report(both, low.isPresent() && high.isPresent() ? rough.strategy() : Strategy.PRUNED);
    }

    private Enclosure report(ExactRoute.Result result, Strategy route) {
        return Enclosure.of(result, axes, route, ScalarBackend.INSTANCE.name());
    }

    /** A later route must halve the work to be preferred. */
    private Optional<ExactRoute> cheapest() {
        List<Strategy> candidates = ENUMERATING.contains(strategy) ? List.of(strategy) : ENUMERATING;
        return candidates.stream()
                .flatMap(candidate -> ExactRoute.plan(terms, axes, candidate).stream())
                .reduce((best, next) -> 2 * next.products() < best.products() ? next : best);
    }

    private ExactRoute.Result enumerate(Optional<ExactRoute> choice) {
        double count = Axis.count(axes).doubleValue();
        ExactRoute chosen = choice.orElseThrow(() -> new LimitException(
                "the exact patch has " + Quantities.count(count) + " entries, and the " + strategy
                        + " route's tables do not fit in memory",
                List.of(Remedy.ANOTHER_STRATEGY, Remedy.DOUBLES)));
        double flops = chosen.products() * ExactArray.FLOPS_PER_PRODUCT;
        int threads = engine.workers().threads();
        Planner.requireFeasible(chosen.strategy(), Estimate.seconds(flops, threads), count);
        return chosen.run(engine.workers());
    }

    /**
     * All coefficients are multiples of one fraction. So the one at an index is the least, if a true lower bound is
     * less than that fraction below it.
     */
    private Optional<End> certified(List<ExactMatrix> maps, List<Integer> index, double lower) {
        if (Double.isInfinite(lower)) {
            return Optional.empty();
        }
        BigInteger common = BigInteger.ONE;
        BigFraction value = BigFraction.ZERO;
        for (int t = 0; t < terms.size(); t++) {
            engine.workers().advance(0);
            Monomial monomial = terms.monomials()[t];
            BigInteger numerator = Rationals.numerator(terms.coefficients()[t]);
            BigInteger denominator = Rationals.denominator(terms.coefficients()[t]);
            for (int k = 0; k < monomial.size(); k++) {
                ExactMatrix map = maps.get(monomial.variable(k));
                int exponent = monomial.exponent(k);
                numerator = numerator.multiply(
                        map.numerators()[index.get(monomial.variable(k)) * map.columns() + exponent]);
                denominator = denominator.multiply(map.denominators()[exponent]);
            }
            common = Rationals.lcm(common, denominator.abs());
            value = value.add(BigFraction.of(numerator, denominator));
        }
        boolean isLeast = Rationals.compare(value.subtract(Rationals.of(lower)).multiply(common), BigFraction.ONE) < 0;
        return isLeast ? Optional.of(new End(value, Enclosure.unboxed(index))) : Optional.empty();
    }

    /** Fixes the variables that dominance decides beyond any rounding, and enumerates the rest. */
    private End afterDominance(List<ExactMatrix> exactMaps) {
        List<Matrix> maps = Axis.rounded(axes, engine.workers());
        LiveRows rows = new LiveRows(axes, maps);
        Terms rest = terms;
        boolean dropped = true;
        for (int sweep = 0; dropped; sweep++) {
            engine.workers().advance(0);
            Coefficients.Sparse rounded = Coefficients.Sparse.of(rest);
            dropped = new Dominance(rounded, rounded.errorBound(maps), rows, false).sweep(sweep % 2 == 1);
            rest = withFixedRows(rest, rows, exactMaps);
        }
        List<Axis> left = new ArrayList<>();
        for (Axis axis : axes) {
            int[] live = rows.of(left.size());
            boolean ends = Arrays.equals(live, new int[] {0, axis.rows() - 1});
            left.add(live.length == 1 ? Axis.of(0, axis.span()) : ends && !axis.endsOnly() ? axis.ends() : axis);
        }
        ExactBound smaller = new ExactBound(Strategy.AUTO, engine, rest, left);
        ExactRoute.Result result = smaller.enumerate(smaller.cheapest());
        int[] index = result.minIndex();
        Arrays.setAll(index, v -> left.get(v).rows() == rows.of(v).length ? rows.of(v)[index[v]] : index[v]);
        return new End(result.min(), index);
    }

    private static Terms withFixedRows(Terms terms, LiveRows rows, List<ExactMatrix> maps) {
        Terms.Builder rest = new Terms.Builder();
        for (int t = 0; t < terms.size(); t++) {
            Monomial monomial = terms.monomials()[t];
            BigFraction value = terms.coefficients()[t];
            for (int k = 0; k < monomial.size(); k++) {
                int v = monomial.variable(k);
                value = rows.isFixed(v) ? value.multiply(maps.get(v).get(rows.of(v)[0], monomial.exponent(k))) : value;
            }
            rest.add(monomial.without(rows::isFixed), value);
        }
        return rest.build();
    }
}
