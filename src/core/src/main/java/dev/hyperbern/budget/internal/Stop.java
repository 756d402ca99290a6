package dev.hyperbern.budget.internal;

import dev.hyperbern.error.StopReason;

/** Why a search fell short, for programs and for people. */
public record Stop(StopReason cause, String text) {
    public static final Stop TIME_LIMIT = new Stop(StopReason.TIME_LIMIT, "the time limit was reached");
    public static final Stop INTERRUPTED = new Stop(StopReason.INTERRUPTED, "it was interrupted");
    public static final Stop FULL_HEAP = new Stop(StopReason.MEMORY, "the boxes filled the heap");
    public static final Stop PRECISION = new Stop(
            StopReason.PRECISION, "doubles cannot bring the bounds closer; ask for a wider or a relative tolerance");
    public static final Stop NO_FEASIBLE_POINT = new Stop(
            StopReason.NO_FEASIBLE_POINT,
            "no point was found that satisfies the constraints, and they could not be proved infeasible");
    public static final Stop SIDES_TOUCH = new Stop(StopReason.SIDES_TOUCH, "the two sides seem to touch");

    public static Stop boxLimit(long limit) {
        return new Stop(StopReason.BOX_LIMIT, "the limit of " + limit + " boxes was reached");
    }
}
