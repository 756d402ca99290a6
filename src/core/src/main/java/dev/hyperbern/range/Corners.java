package dev.hyperbern.range;

import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The corners of the box at which the ends of a bound are attained. Such an end is the true extreme, up to the
 * widening for rounding.
 *
 * @param lower the corner with the least value, if that is the least coefficient
 * @param upper the corner with the greatest value, if that is the greatest coefficient
 */
public record Corners(Optional<Map<String, BigFraction>> lower, Optional<Map<String, BigFraction>> upper) {}
