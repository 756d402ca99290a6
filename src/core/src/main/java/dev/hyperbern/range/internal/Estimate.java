package dev.hyperbern.range.internal;

import dev.hyperbern.range.RangePlan;
import dev.hyperbern.range.Strategy;
import java.math.BigInteger;

/** What a {@link RangePlan} holds. */
record Estimate(
        Strategy strategy, BigInteger coefficients, double flops, double bytes, double seconds, String description)
        implements RangePlan {}
