/** Formulas as graphs with shared nodes, the operators in them, and the passes over them. */
@NullMarked
package dev.hyperbern.expression.internal;

import org.jspecify.annotations.NullMarked;
