/** The search for roots. docs/proofs/roots.md proves its rules. */
@NullMarked
package dev.hyperbern.roots.internal;

import org.jspecify.annotations.NullMarked;
