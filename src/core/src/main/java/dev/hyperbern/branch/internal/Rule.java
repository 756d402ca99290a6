package dev.hyperbern.branch.internal;

import java.util.List;
import java.util.function.Predicate;

/**
 * One way to bound, shrink or drop a box. It must keep this true, even if it is cut short: if the minimum is below the cut-off,
 * every minimiser lies in a box that is left, and that box's lower bound is at most the minimum. Several threads apply one rule
 * at once.
 */
public interface Rule {
    Rule NONE = (_, _) -> {};

    void apply(Cell cell, Round round);

    /** Called between rounds, while no thread applies the rule. */
    default void beginRound() {}

    /** Applies rules in order, until the box needs no more work. */
    static Rule all(List<Rule> rules) {
        List<Rule> real = rules.stream().filter(rule -> !NONE.equals(rule)).toList();
        return real.size() > 1 ? all(_ -> true, real) : real.isEmpty() ? NONE : real.getFirst();
    }

    /** The same, for the cells that pass a test. */
    static Rule all(Predicate<Cell> suits, List<Rule> rules) {
        return new Rule() {
            @Override
            public void apply(Cell cell, Round round) {
                double cutoff = round.cutoff();
                for (int k = suits.test(cell) ? 0 : rules.size(); k < rules.size() && cell.needsWork(cutoff); k++) {
                    rules.get(k).apply(cell, round);
                }
            }

            @Override
            public void beginRound() {
                rules.forEach(Rule::beginRound);
            }
        };
    }
}
