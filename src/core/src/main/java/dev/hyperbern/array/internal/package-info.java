/** Index arithmetic, exact linear maps, and doubles that need not be on the heap. */
@NullMarked
package dev.hyperbern.array.internal;

import org.jspecify.annotations.NullMarked;
