/** The limits of one call: its clock, its cancellation, and its meters of boxes and exact work. */
@NullMarked
package dev.hyperbern.budget.internal;

import org.jspecify.annotations.NullMarked;
