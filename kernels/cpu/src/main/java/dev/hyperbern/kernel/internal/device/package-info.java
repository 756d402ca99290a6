/** What the device back ends share: batching, the choice of kernels, and their launch geometry. */
@NullMarked
package dev.hyperbern.kernel.internal.device;

import org.jspecify.annotations.NullMarked;
