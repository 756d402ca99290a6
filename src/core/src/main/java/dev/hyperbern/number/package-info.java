/** Closed intervals, of doubles and of rationals. */
@NullMarked
package dev.hyperbern.number;

import org.jspecify.annotations.NullMarked;
