package dev.hyperbern.search.internal;

import org.jspecify.annotations.Nullable;

/** A box of the search with its patches. It is changed only while the thread that made it is bounding it. */
final class Node implements Comparable<Node> {
    final Cell[] cells;
    PatchSum objective;

    /** Null where a constraint is proved to hold strictly on the whole box. */
    final @Nullable PatchSum[] conditions;

    /** At most the objective's value at every feasible point of the box; infinite if there is none. */
    double lower;

    /** The computed least coefficient, which orders boxes that share a bound. */
    double estimate;

    Node(Cell[] cells, PatchSum objective, @Nullable PatchSum[] conditions, double lower) {
        this.cells = cells;
        this.objective = objective;
        this.conditions = conditions;
        this.lower = lower;
    }

    /** A copy with one variable's cell replaced. */
    Node with(int variable, Cell cell) {
        Cell[] changed = cells.clone();
        changed[variable] = cell;
        return new Node(changed, objective, conditions.clone(), lower);
    }

    boolean isInsideConstraints() {
        for (PatchSum condition : conditions) {
            if (condition != null) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int compareTo(Node other) {
        return lower != other.lower ? Double.compare(lower, other.lower) : Double.compare(estimate, other.estimate);
    }
}
