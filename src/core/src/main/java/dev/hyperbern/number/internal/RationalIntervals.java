package dev.hyperbern.number.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Exact interval arithmetic. */
public final class RationalIntervals {
    private RationalIntervals() {}

    public static RationalInterval point(BigFraction value) {
        return new RationalInterval(value, value);
    }

    /** The point of an interval that is nearest to a number. */
    public static BigFraction clamp(BigFraction value, RationalInterval span) {
        return span.contains(value) ? value : Rationals.compare(value, span.lower()) < 0 ? span.lower() : span.upper();
    }

    public static RationalInterval around(Stream<BigFraction> values) {
        return values.map(RationalIntervals::point)
                .reduce(RationalIntervals::hull)
                .orElseThrow();
    }

    public static RationalInterval hull(RationalInterval a, RationalInterval b) {
        return new RationalInterval(
                Rationals.compare(a.lower(), b.lower()) < 0 ? a.lower() : b.lower(),
                Rationals.compare(a.upper(), b.upper()) > 0 ? a.upper() : b.upper());
    }

    /** Empty unless both ends are finite. */
    public static Optional<RationalInterval> of(Interval x) {
        return Double.isFinite(x.lower()) && Double.isFinite(x.upper())
                ? Optional.of(new RationalInterval(Rationals.of(x.lower()), Rationals.of(x.upper())))
                : Optional.empty();
    }

    /** The better of two enclosures of the same values, either of which may be missing. */
    public static Optional<RationalInterval> meet(Optional<RationalInterval> a, Optional<RationalInterval> b) {
        return a.isEmpty()
                ? b
                : b.isEmpty() ? a : Optional.of(a.get().intersect(b.get()).orElseThrow());
    }

    public static RationalInterval add(RationalInterval a, RationalInterval b) {
        return new RationalInterval(a.lower().add(b.lower()), a.upper().add(b.upper()));
    }

    /** For a divisor that does not hold zero. */
    public static RationalInterval divide(RationalInterval a, RationalInterval divisor, int exponent) {
        return around(Stream.of(divisor.lower(), divisor.upper())
                .map(end -> end.pow(exponent))
                .flatMap(end -> Stream.of(a.lower().divide(end), a.upper().divide(end))));
    }
}
