/** The classical polynomial bases, conversions between them, and arithmetic in Bernstein form. */
@NullMarked
package dev.hyperbern.basis;

import org.jspecify.annotations.NullMarked;
