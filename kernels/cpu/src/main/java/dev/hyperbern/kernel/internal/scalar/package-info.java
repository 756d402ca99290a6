/** The plain reference back end, against which the others are tested. */
@NullMarked
package dev.hyperbern.kernel.internal.scalar;

import org.jspecify.annotations.NullMarked;
