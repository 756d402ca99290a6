/** Rational plane curves and their implicit equations. */
@NullMarked
package dev.hyperbern.curve;

import org.jspecify.annotations.NullMarked;
