/** The goals of optima, proofs and all optimisers, and the rewrites that lead a model to them. */
@NullMarked
package dev.hyperbern.optimum.internal;

import org.jspecify.annotations.NullMarked;
