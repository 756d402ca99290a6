/** One reader or writer for each file format. */
@NullMarked
package dev.hyperbern.io.internal;

import org.jspecify.annotations.NullMarked;
