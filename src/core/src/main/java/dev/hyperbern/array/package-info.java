/** Hypermatrices: arrays with any number of axes, of doubles, of rationals, or of residues modulo a prime. */
@NullMarked
package dev.hyperbern.array;

import org.jspecify.annotations.NullMarked;
