/** Best-first subdivision of Bernstein patches, and the local descent that feeds it points. */
@NullMarked
package dev.hyperbern.search.internal;

import org.jspecify.annotations.NullMarked;
