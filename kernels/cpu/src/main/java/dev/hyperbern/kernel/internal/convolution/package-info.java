/** Partial convolutions on the CPU, with lanes across columns. The back ends supply only the butterflies. */
@NullMarked
package dev.hyperbern.kernel.internal.convolution;

import org.jspecify.annotations.NullMarked;
