package dev.hyperbern.curve;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.polynomial.Polynomial;

/** The implicit equation F(x, y) = 0 of a curve. */
public interface ImplicitCurve {
    /**
     * F, which is irreducible. Computed exactly, it has coprime integer coefficients and its last is positive.
     * Computed in doubles, its largest coefficient has size 1.
     */
    Polynomial equation();

    /**
     * The resultant's tensor-product Bernstein coefficients on the unit square, x index first, in Marco and Martinez's
     * normalisation. The resultant is a constant times F to the power of the tracing index.
     */
    Hypermatrix bernstein();

    /** How many values of t reach a general point of the curve. */
    int tracingIndex();

    /** In doubles, the greatest size of F along the arc, relative to the sum of its terms' sizes; else 0. */
    double residual();
}
