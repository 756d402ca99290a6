/** A problem in numbered variables, and the rewrites that make it easier without changing its answer. */
@NullMarked
package dev.hyperbern.model.internal;

import org.jspecify.annotations.NullMarked;
