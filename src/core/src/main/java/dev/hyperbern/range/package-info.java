/** Enclosures of a polynomial's range by its least and greatest Bernstein coefficient. */
@NullMarked
package dev.hyperbern.range;

import org.jspecify.annotations.NullMarked;
