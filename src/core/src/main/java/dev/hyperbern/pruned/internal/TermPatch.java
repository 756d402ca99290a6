package dev.hyperbern.pruned.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.kernel.internal.Lanes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.patch.internal.Extreme;
import dev.hyperbern.patch.internal.Patch;
import dev.hyperbern.patch.internal.PatchForm;
import dev.hyperbern.patch.internal.Variation;
import dev.hyperbern.patch.internal.Workspace;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A patch that is never formed: the polynomial's terms, and each variable's matrix on the box. Its extremes come from
 * the pruned search. One thread at a time may use an instance.
 */
public final class TermPatch implements Patch {
    /** Heuristic: the work of the first look at an extreme, which most boxes need no more than. */
    private static final long FIRST_LOOK = 200_000;

    /** Heuristic: the work of each further look, some tens of milliseconds. */
    private static final long FURTHER_LOOK = 10_000_000;

    /** A polynomial, with what is the same for it on every box. */
    record Source(Terms terms, Coefficients.Sparse rounded, int[][] termsOf) {
        static Source of(Terms terms, int variables) {
            return new Source(terms, Coefficients.Sparse.of(terms), Monomial.occurrences(terms.monomials(), variables));
        }
    }

    final Source source;
    private final TermForm form;
    private final List<Axis> axes;
    private final List<Matrix> maps;
    private @Nullable ErrorBound bound;
    private @Nullable LiveRows allRows;
    private int[] leastIndex;
    private boolean pending;

    /** Kept only from the second look on, since most waiting boxes never get one. */
    private @Nullable LeastCoefficient search;

    TermPatch(TermForm form, Source source, List<Axis> axes, List<Matrix> maps) {
        this.form = form;
        this.source = source;
        this.axes = axes;
        this.maps = maps;
        leastIndex = new int[axes.size()];
    }

    TermPatch with(Source other) {
        return new TermPatch(form, other, axes, maps);
    }

    private TermPatch on(int variable, BigFraction lower, BigFraction upper) {
        List<Axis> changedAxes = new ArrayList<>(axes);
        List<Matrix> changedMaps = new ArrayList<>(maps);
        changedAxes.set(variable, axes.get(variable).on(new RationalInterval(lower, upper)));
        changedMaps.set(variable, changedAxes.get(variable).rounded(Workers.SERIAL));
        return new TermPatch(form, source, changedAxes, changedMaps);
    }

    private ErrorBound bound() {
        if (bound == null) {
            bound = source.rounded.errorBound(maps);
        }
        return bound;
    }

    private boolean overflows() {
        return Double.isInfinite(bound().after(1));
    }

    @Override
    public PatchForm form() {
        return form;
    }

    @Override
    public double size() {
        return overflows() ? 0 : bound().magnitude();
    }

    @Override
    public Extreme least(double enough, Workspace workspace) {
        if (overflows()) {
            return Extreme.UNKNOWN;
        }
        LeastCoefficient searching =
                search == null ? form.begin(source.rounded, bound(), new LiveRows(axes, maps)) : search;
        form.advance(searching, enough, pending ? FURTHER_LOOK : FIRST_LOOK, () -> false);
        search = pending && searching.isOpenBelow(enough) ? searching : null;
        pending = searching.isOpenBelow(enough);
        leastIndex = searching.index();
        return searching.extreme();
    }

    @Override
    public Extreme greatest(double enough, Workspace workspace) {
        if (overflows()) {
            return Extreme.UNKNOWN;
        }
        LeastCoefficient searching = form.begin(source.rounded.negate(), bound(), new LiveRows(axes, maps));
        form.advance(searching, -enough, FIRST_LOOK, () -> false);
        return searching.extreme().negate();
    }

    /** Whether every coefficient that is off one face of the patch is proved to be at least this. */
    public boolean isAtLeastOffFace(int variable, boolean upper, double threshold) {
        if (overflows()) {
            return false;
        }
        LiveRows rows = new LiveRows(axes, maps);
        int[] all = rows.of(variable);
        rows.keep(variable, Arrays.copyOfRange(all, upper ? 0 : 1, upper ? all.length - 1 : all.length));
        LeastCoefficient searching = form.begin(source.rounded, bound(), rows);
        form.advance(searching, threshold, Long.MAX_VALUE, () -> searching.value() < threshold);
        return searching.lower() >= threshold;
    }

    @Override
    public boolean isLeastPending() {
        return pending;
    }

    @Override
    public int[] locateLeast(Workspace workspace) {
        return leastIndex;
    }

    @Override
    public List<Patch> halves(int variable, Lanes lanes) {
        RationalInterval span = axes.get(variable).span();
        return List.of(on(variable, span.lower(), span.midpoint()), on(variable, span.midpoint(), span.upper()));
    }

    @Override
    public Patch face(int variable, boolean upper) {
        RationalInterval span = axes.get(variable).span();
        BigFraction end = upper ? span.upper() : span.lower();
        TermPatch face = on(variable, end, end);
        // A face has no larger matrix entries, and no index that is known to be better.
        face.bound = bound;
        face.leastIndex = leastIndex;
        face.allRows = allRows;
        return face;
    }

    /** On a face the answer may be that of the whole box, which holds there too. */
    @Override
    public Variation variation(int variable, Lanes lanes) {
        if (overflows()) {
            return new Variation(Variation.Trend.UNKNOWN, 0, 0);
        }
        if (allRows == null) {
            allRows = new LiveRows(axes, maps);
        }
        return new Cofactors(variable, source.rounded, source.termsOf[variable], allRows, bound()).variation();
    }
}
