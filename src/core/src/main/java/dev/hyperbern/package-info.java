/** The entry point, {@link dev.hyperbern.Hyperbern}. */
@NullMarked
package dev.hyperbern;

import org.jspecify.annotations.NullMarked;
