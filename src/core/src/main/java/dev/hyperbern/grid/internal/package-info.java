/** Kapusta and Smarzewski's algorithms and the matrix routes, each written once for every kind of number. */
@NullMarked
package dev.hyperbern.grid.internal;

import org.jspecify.annotations.NullMarked;
