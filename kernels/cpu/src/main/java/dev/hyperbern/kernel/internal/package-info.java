/** The back-end contract. Kernels know arrays, shapes and small matrices, and nothing about polynomials. */
@NullMarked
package dev.hyperbern.kernel.internal;

import org.jspecify.annotations.NullMarked;
