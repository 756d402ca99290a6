/** Marco and Martinez's implicitization through Bernstein-Bezout matrices. */
@NullMarked
package dev.hyperbern.curve.internal;

import org.jspecify.annotations.NullMarked;
