/** Exact numbers, and rounding in a chosen direction. */
@NullMarked
package dev.hyperbern.number.internal;

import org.jspecify.annotations.NullMarked;
