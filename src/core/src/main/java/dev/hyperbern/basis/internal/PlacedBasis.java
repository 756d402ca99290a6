package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.RationalInterval;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A kind of basis, with the interval on which its own variable t runs from 0 to 1. A family without a standard interval
 * has [0, 1], so that t is x.
 */
public record PlacedBasis(BasisKind kind, RationalInterval span) implements Basis {
    public static final PlacedBasis POWER = standard(new Families.Power(BigFraction.ZERO));
    public static final PlacedBasis BERNSTEIN = bernstein(RationalInterval.UNIT);

    public static PlacedBasis standard(BasisKind kind) {
        return new PlacedBasis(
                kind, kind instanceof Family.OnInterval ? RationalInterval.SYMMETRIC : RationalInterval.UNIT);
    }

    /** Bernstein's basis on an interval, which may be a single point. */
    public static PlacedBasis bernstein(RationalInterval span) {
        return new PlacedBasis(new LineProducts.Bernstein(), span);
    }

    /** Whether the coefficients are values at nodes. */
    public boolean isNodal() {
        return kind instanceof LineProducts.Lagrange;
    }

    /** Whether the polynomials add up to 1. In every other basis, the first is 1. */
    public boolean addsUpToOne() {
        return kind instanceof LineProducts;
    }

    /** The x at which the basis's own variable is t. */
    BigFraction at(BigFraction t) {
        return span.lower().add(span.width().multiply(t));
    }

    public static PlacedBasis of(Basis basis) {
        if (basis instanceof PlacedBasis placed) {
            return placed;
        }
        throw new InputException("bases must come from the static methods of Basis");
    }

    /** One basis for each axis, from one for all or one for each. */
    public static List<PlacedBasis> perAxis(List<Basis> bases, int axes) {
        return Indices.perAxis(bases, axes, "bases").stream()
                .map(PlacedBasis::of)
                .toList();
    }

    @Override
    public Basis on(RationalInterval interval) {
        if (kind instanceof Family && !(kind instanceof Family.OnInterval)) {
            throw new InputException(kind + " has no standard interval, so it cannot be moved to another");
        }
        if (interval.width().signum() == 0) {
            throw new InputException(
                    "the interval " + interval + " is empty but for one point, so there is no basis on it");
        }
        return new PlacedBasis(kind, interval);
    }

    /** The family's recurrence in x itself. */
    Family.Step step(int k) {
        Family.Step step = ((Family) kind).step(k);
        if (!(kind instanceof Family.OnInterval)) {
            return step;
        }
        BigFraction slope = step.slope().multiply(2).divide(span.width());
        return new Family.Step(slope, step.offset().subtract(slope.multiply(span.midpoint())), step.previous());
    }

    @Override
    public String toString() {
        return kind + (equals(standard(kind)) ? "" : "@" + span);
    }
}
