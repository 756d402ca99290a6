/** The sparse and dense forms of a polynomial, and the expansion of formulas into them. */
@NullMarked
package dev.hyperbern.polynomial.internal;

import org.jspecify.annotations.NullMarked;
