/** Reading problems and arrays from files, and writing arrays. */
@NullMarked
package dev.hyperbern.io;

import org.jspecify.annotations.NullMarked;
