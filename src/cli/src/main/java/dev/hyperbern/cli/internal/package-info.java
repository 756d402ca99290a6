/** The commands: each parses its arguments, calls the library, and prints. */
@NullMarked
package dev.hyperbern.cli.internal;

import org.jspecify.annotations.NullMarked;
