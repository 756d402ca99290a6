/** Finds points in floating point, and proves them feasible. */
@NullMarked
package dev.hyperbern.point.internal;

import org.jspecify.annotations.NullMarked;
