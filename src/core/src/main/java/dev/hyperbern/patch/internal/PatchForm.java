package dev.hyperbern.patch.internal;

import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** A way to hold the patches of a few polynomials in the same variables, so that they can be combined. */
public interface PatchForm {
    /** A patch that was rounded only once, with its exact least coefficient. */
    record Rounded(Patch patch, BigFraction least) {}

    /** The Bernstein degree that all the patches have in a variable. */
    int degree(int variable);

    default List<Axis> axes(List<RationalInterval> box) {
        Axis[] axes = new Axis[box.size()];
        Arrays.setAll(axes, v -> Axis.of(degree(v), box.get(v)));
        return List.of(axes);
    }

    /** About how many doubles a patch holds, or reads to find an extreme. */
    double weight();

    Patch expand(Terms terms, List<RationalInterval> box, Backend backend, Workers workers);

    /** Whether {@link #expandExactly} may be called. */
    boolean allowsExact();

    /** The patch from the exact polynomial. Its error is relative to how much the polynomial varies on the box. */
    Rounded expandExactly(Terms terms, List<RationalInterval> box, Workers workers);

    /** A weighted sum of patches of this form on one box. It may live in the workspace, until the next is made there. */
    Patch combine(double[] weights, List<Patch> patches, Workspace workspace);
}
