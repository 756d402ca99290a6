/** The back end on {@code jdk.incubator.vector}. Only {@link VectorSupport} may load without that module. */
@NullMarked
package dev.hyperbern.kernel.internal.vector;

import org.jspecify.annotations.NullMarked;
