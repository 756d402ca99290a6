package dev.hyperbern.search.internal;

import dev.hyperbern.kernel.internal.Lanes;

/**
 * What one round of the search is after.
 *
 * @param cutoff a box whose lower bound reaches this needs no more work
 * @param tolerance rounding errors well below this do not matter; it is 0 in a proof
 * @param wanted a point is worth verifying if its value is below this
 * @param multipliers of the constraints at the best local minimum, not negative for inequalities
 */
record Aim(double cutoff, double tolerance, double wanted, double[] multipliers, boolean proving, Lanes lanes) {}
