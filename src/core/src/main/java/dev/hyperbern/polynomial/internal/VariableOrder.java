package dev.hyperbern.polynomial.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables of one formula and then those of another. They are listed only on demand, so a long chain stays linear. */
final class VariableOrder {
    private final List<VariableOrder> parts;
    private volatile @Nullable Numbering listed;

    VariableOrder(Numbering numbering) {
        parts = List.of();
        listed = numbering;
    }

    VariableOrder(VariableOrder first, VariableOrder second) {
        parts = List.of(first, second);
    }

    Numbering numbering() {
        Numbering all = listed;
        if (all == null) {
            Set<String> names = new LinkedHashSet<>();
            Set<VariableOrder> seen = new HashSet<>();
            Deque<VariableOrder> waiting = new ArrayDeque<>(parts);
            while (!waiting.isEmpty()) {
                VariableOrder next = waiting.pop();
                if (seen.add(next)) {
                    Optional.ofNullable(next.listed)
                            .ifPresentOrElse(
                                    known -> names.addAll(known.names()),
                                    () -> next.parts.reversed().forEach(waiting::push));
                }
            }
            all = Numbering.of(List.copyOf(names));
            listed = all;
        }
        return all;
    }
}
