/** The device back end on TornadoVM task graphs. */
@NullMarked
package dev.hyperbern.kernel.internal.tornado;

import org.jspecify.annotations.NullMarked;
