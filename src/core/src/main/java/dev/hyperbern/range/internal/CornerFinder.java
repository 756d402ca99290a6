package dev.hyperbern.range.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.range.Corners;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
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

    private CornerFinder() {}

    public static Corners find(Representation polynomial, List<Axis> axes, RangeReport report, Engine engine) {
        if (!report.coefficients().equals(Axis.count(axes))
                || report.lowerIndex().size() != axes.size()) {
            throw new InputException("the report is on another polynomial, or was made with another elevation");
        }
        double width = report.range().width();
        if (report.exact().isEmpty() && !(Double.isFinite(width) && report.widening() <= DECISIVE * width)) {
            return new Corners(Optional.empty(), Optional.empty());
        }
        List<String> names = polynomial.variables();
        Optional<Map<String, BigFraction>> lower = corner(names, axes, report.lowerIndex());
        Optional<Map<String, BigFraction>> upper = corner(names, axes, report.upperIndex());
        if (lower.isPresent() && upper.isPresent()) {
            return new Corners(lower, upper);
        }
        // An inner coefficient may merely tie with a corner.
        List<Axis> ends = axes.stream().map(Axis::ends).toList();
        Bounder bounder = new Bounder(Strategy.AUTO, engine.automatic(0));
        boolean exact = report.exact().isPresent();
        RangeReport corners = exact ? bounder.encloseExactly(polynomial, ends) : bounder.enclose(polynomial, ends);
        double slack = 2 * report.widening() + Math.min(2 * corners.widening(), DECISIVE * width);
        boolean lowerTies = exact
                ? corners.exact()
                        .orElseThrow()
                        .lower()
                        .equals(report.exact().get().lower())
                : corners.range().lower() + 2 * corners.widening()
                        <= report.range().lower() + 2 * slack;
        boolean upperTies = exact
                ? corners.exact()
                        .orElseThrow()
                        .upper()
                        .equals(report.exact().get().upper())
                : corners.range().upper() - 2 * corners.widening()
                        >= report.range().upper() - 2 * slack;
        return new Corners(
                lowerTies ? corner(names, ends, corners.lowerIndex()) : lower,
                upperTies ? corner(names, ends, corners.upperIndex()) : upper);
    }

    private static Optional<Map<String, BigFraction>> corner(List<String> names, List<Axis> axes, List<Integer> index) {
        Map<String, BigFraction> point = new LinkedHashMap<>();
        for (int v = 0; v < axes.size(); v++) {
            Axis axis = axes.get(v);
            if (index.get(v) != 0 && index.get(v) != axis.rows() - 1) {
                return Optional.empty();
            }
            point.put(
                    names.get(v),
                    index.get(v) == 0 ? axis.span().lower() : axis.span().upper());
        }
        return Optional.of(Collections.unmodifiableMap(point));
    }
}
