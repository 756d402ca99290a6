/** The ways to bound, shrink and split a cell, and the tactics that put them together. */
@NullMarked
package dev.hyperbern.rule.internal;

import org.jspecify.annotations.NullMarked;
