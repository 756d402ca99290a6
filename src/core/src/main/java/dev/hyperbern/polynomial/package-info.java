/** Polynomials, boxes, and problems made of them. */
@NullMarked
package dev.hyperbern.polynomial;

import org.jspecify.annotations.NullMarked;
