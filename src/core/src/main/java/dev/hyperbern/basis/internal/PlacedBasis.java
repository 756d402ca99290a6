package dev.hyperbern.basis.internal;

import dev.hyperbern.basis.Basis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.RationalInterval;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A family, or Bernstein's basis if there is none, with the interval on which its own variable t runs from 0 to 1.
 * A family without a standard interval has [0, 1], so that t is x.
 */
public record PlacedBasis(@Nullable Family family, RationalInterval span) implements Basis {
    public static final PlacedBasis POWER = standard(new Families.Power(BigFraction.ZERO));
    public static final PlacedBasis BERNSTEIN = new PlacedBasis(null, RationalInterval.UNIT);

    public static PlacedBasis standard(Family family) {
        return new PlacedBasis(family, family.isOnInterval() ? RationalInterval.SYMMETRIC : RationalInterval.UNIT);
    }

    public static PlacedBasis of(Basis basis) {
        if (basis instanceof PlacedBasis placed) {
            return placed;
        }
        throw new InputException("bases must come from the static methods of Basis");
    }

    /** One basis for each axis, from one for all or one for each. */
    public static List<PlacedBasis> perAxis(List<Basis> bases, int axes) {
        if (bases.size() != 1 && bases.size() != axes) {
            throw new InputException("the array has " + axes + " axes, but there are " + bases.size() + " bases");
        }
        return IntStream.range(0, axes)
                .mapToObj(axis -> of(bases.get(bases.size() == 1 ? 0 : axis)))
                .toList();
    }

    @Override
    public Basis on(RationalInterval interval) {
        if (family != null && !family.isOnInterval()) {
            throw new InputException(family + " has no standard interval, so it cannot be moved to another");
        }
        if (interval.width().signum() == 0) {
            throw new InputException(
                    "the interval " + interval + " is empty but for one point, so there is no basis on it");
        }
        return new PlacedBasis(family, interval);
    }

    /** The family's recurrence in x itself. */
    Family.Step step(int k) {
        Family.Step step = Objects.requireNonNull(family).step(k);
        if (!family.isOnInterval()) {
            return step;
        }
        BigFraction slope = step.slope().multiply(2).divide(span.width());
        return new Family.Step(slope, step.offset().subtract(slope.multiply(span.midpoint())), step.previous());
    }

    @Override
    public String toString() {
        boolean moved = !equals(family == null ? BERNSTEIN : standard(family));
        return (family == null ? "bernstein" : family.toString()) + (moved ? "@" + span : "");
    }
}
