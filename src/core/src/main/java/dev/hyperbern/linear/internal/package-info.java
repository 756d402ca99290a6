/** Linear algebra on plain arrays: elimination and the simplex method, in doubles and exactly. */
@NullMarked
package dev.hyperbern.linear.internal;

import org.jspecify.annotations.NullMarked;
