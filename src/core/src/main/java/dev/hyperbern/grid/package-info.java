/** Partial convolutions, and evaluation and interpolation of Bernstein forms on grids. */
@NullMarked
package dev.hyperbern.grid;

import org.jspecify.annotations.NullMarked;
