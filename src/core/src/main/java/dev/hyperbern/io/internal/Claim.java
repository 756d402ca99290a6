package dev.hyperbern.io.internal;

import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Problem;

/** The statement that a problem's objective compares with zero in a given way, wherever its constraints hold. */
public record Claim(Problem problem, Constraint.Relation relation) {}
