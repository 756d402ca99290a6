/** Certified global optima, true ranges and proofs of inequalities, by branch and bound. */
@NullMarked
package dev.hyperbern.search;

import org.jspecify.annotations.NullMarked;
