package dev.hyperbern.curve.internal;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.curve.ImplicitCurve;
import dev.hyperbern.polynomial.Polynomial;

/** What an {@link ImplicitCurve} holds. */
record FoundEquation(Polynomial equation, Hypermatrix bernstein, int tracingIndex, double residual)
        implements ImplicitCurve {}
