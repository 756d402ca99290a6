/** Lower bounds from sums of squares: an untrusted solver, and the check that makes its output a proof. */
@NullMarked
package dev.hyperbern.squares.internal;

import org.jspecify.annotations.NullMarked;
