package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.polynomial.internal.DensePolynomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.range.Corners;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Decides whether the ends of a bound are values at corners, by bounding the corner coefficients alone. */
public final class CornerFinder {
    /** With more widening than this share of the width, rounding could hide a real difference. */
    private static final double DECISIVE = 1e-8;

    /** Heuristic: searching the corners alone can take as long as the whole patch did, so it gets only a moment. */
    private static final Duration TIE_SEARCH = Duration.ofMillis(200);

    /** Heuristic: the corners of a larger array would take a second pass over memory, for a tie that is rare. */
    private static final int MOST_TIED_ENTRIES = 1 << 16;

    private CornerFinder() {}

    public static Corners find(Representation polynomial, List<Axis> axes, RangeReport given, Engine engine) {
        Bounder bounder = new Bounder(Strategy.AUTO, engine.automatic(0));
        RangeReport report = checked(given, polynomial, axes, bounder);
        double width = report.range().width();
        boolean decisive = Double.isFinite(width) && report.widening() <= DECISIVE * width;
        if (report.stopReason().isPresent() || (report.exact().isEmpty() && !decisive)) {
            return new Corners(Optional.empty(), Optional.empty());
        }
        List<String> names = polynomial.variables();
        Optional<Map<String, BigFraction>> lower = corner(names, axes, report.lowerIndex());
        Optional<Map<String, BigFraction>> upper = corner(names, axes, report.upperIndex());
        boolean isLarge = polynomial instanceof DensePolynomial dense
                && Indices.count(dense.coefficients().shape()) > MOST_TIED_ENTRIES;
        if (isLarge || (lower.isPresent() && upper.isPresent())) {
            return new Corners(lower, upper);
        }
        // An inner coefficient may merely tie with a corner.
        List<Axis> ends = axes.stream().map(Axis::ends).toList();
        boolean exact = report.exact().isPresent();
        RangeReport corners;
        try {
            Bounder tied = report.strategy() == Strategy.PRUNED || report.strategy() == Strategy.STREAMED
                    ? new Bounder(Strategy.AUTO, engine.automatic(0), Budget.of(TIE_SEARCH), null, null)
                    : bounder;
            corners = exact ? tied.encloseExactly(polynomial, ends) : tied.bound(polynomial, ends);
        } catch (LimitException tooLarge) {
            // An empty end claims nothing, so a tie that is too dear to find is no failure.
            return new Corners(lower, upper);
        }
        if (corners.stopReason().isPresent() || (exact && corners.exact().isEmpty())) {
            return new Corners(lower, upper);
        }
        double slack = 2 * report.widening() + Math.min(2 * corners.widening(), DECISIVE * width);
        Interval inner = corners.range();
        boolean lowerTies =
                inner.lower() + 2 * corners.widening() <= report.range().lower() + 2 * slack;
        boolean upperTies =
                inner.upper() - 2 * corners.widening() >= report.range().upper() - 2 * slack;
        if (exact) {
            RationalInterval ofAll = report.exact().orElseThrow();
            RationalInterval ofCorners = corners.exact().orElseThrow();
            lowerTies = ofCorners.lower().equals(ofAll.lower());
            upperTies = ofCorners.upper().equals(ofAll.upper());
        }
        return new Corners(
                lowerTies ? corner(names, ends, corners.lowerIndex()) : lower,
                upperTies ? corner(names, ends, corners.upperIndex()) : upper);
    }

    /** A report that is known to be on this patch: the given one, or one made afresh if its origin is unknown. */
    private static RangeReport checked(RangeReport given, Representation polynomial, List<Axis> axes, Bounder bounder) {
        Enclosure.Subject subject = given instanceof Enclosure own ? own.subject() : null;
        if (subject != null) {
            if (!isSame(subject.polynomial(), polynomial)) {
                throw new InputException("the report is on another polynomial");
            }
            if (!Axis.inPower(subject.axes()).equals(Axis.inPower(axes))) {
                throw new InputException("the report is on another box, or was made with another elevation");
            }
            return given;
        }
        RangeReport fresh = given.exact().isPresent()
                ? bounder.encloseExactly(polynomial, axes)
                : bounder.enclose(polynomial, axes);
        double slack = 2 * (given.widening() + fresh.widening());
        if (!given.coefficients().equals(fresh.coefficients())
                || differ(given.range().lower(), fresh.range().lower(), slack)
                || differ(given.range().upper(), fresh.range().upper(), slack)) {
            throw new InputException("the report is on another polynomial or box, or was made with another elevation");
        }
        return fresh;
    }

    /** Each end was also rounded outwards, by under two units in the last place. */
    private static boolean differ(double a, double b, double slack) {
        return Math.abs(a - b) > slack + 4 * Math.ulp(a);
    }

    @SuppressWarnings("ReferenceEquality") // The usual case, which spares converting a large array to terms.
    private static boolean isSame(Representation a, Representation b) {
        return a == b
                || (a.variables().equals(b.variables())
                        && Arrays.equals(a.degrees(), b.degrees())
                        && a.sparse()
                                .terms()
                                .byMonomial()
                                .equals(b.sparse().terms().byMonomial()));
    }

    private static Optional<Map<String, BigFraction>> corner(List<String> names, List<Axis> axes, List<Integer> index) {
        Map<String, BigFraction> point = new LinkedHashMap<>();
        for (int v = 0; v < axes.size(); v++) {
            int row = index.get(v);
            if (row != 0 && row != axes.get(v).rows() - 1) {
                return Optional.empty();
            }
            RationalInterval span = axes.get(v).span();
            point.put(names.get(v), row == 0 ? span.lower() : span.upper());
        }
        return Optional.of(Collections.unmodifiableMap(point));
    }
}
