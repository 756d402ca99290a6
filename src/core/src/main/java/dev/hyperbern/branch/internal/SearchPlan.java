package dev.hyperbern.branch.internal;

import dev.hyperbern.kernel.internal.Engine;

/**
 * How one model is searched.
 *
 * @param bounding the rules for each new cell
 * @param shrinking those for a cell that is about to be split
 * @param flops about what a cell costs
 * @param bytes about what a cell holds
 */
public record SearchPlan(Rule bounding, Rule shrinking, Splitter splitter, Engine engine, double flops, double bytes) {}
