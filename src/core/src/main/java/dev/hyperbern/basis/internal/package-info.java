/** Exact matrices between bases. */
@NullMarked
package dev.hyperbern.basis.internal;

import org.jspecify.annotations.NullMarked;
