/** The limits on input and on resources. */
@NullMarked
package dev.hyperbern.error.internal;

import org.jspecify.annotations.NullMarked;
