package dev.hyperbern.polynomial.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Limits;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Numbers variables in the order in which they are met. Once it has them all, any thread may ask it. */
public final class Numbering {
    private final Map<String, Integer> numbers = new LinkedHashMap<>();
    private List<String> names = List.of();

    /** The numbering of a caller's list of names, which must be usable and distinct. */
    public static Numbering of(List<String> names) {
        Numbering numbering = new Numbering();
        for (String name : names) {
            if (name.isBlank()) {
                throw new InputException("the name of a variable must not be blank");
            }
            if (numbering.contains(name)) {
                throw new InputException("the variable " + name + " is named twice");
            }
            numbering.number(name);
        }
        numbering.names = List.copyOf(names);
        return numbering;
    }

    /** The names in some lists, in order. The formulas of a file all have the same long list, which is read once. */
    public static List<String> union(List<String> first, Stream<List<String>> others) {
        Set<List<String>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<List<String>> distinct = Stream.concat(Stream.of(first), others)
                .filter(names -> !names.isEmpty() && seen.add(names))
                .toList();
        return distinct.size() == 1
                ? distinct.getFirst()
                : distinct.stream().flatMap(List::stream).distinct().toList();
    }

    public boolean contains(String name) {
        return numbers.containsKey(name);
    }

    public int number(String name) {
        Integer known = numbers.get(name);
        if (known != null) {
            return known;
        }
        if (numbers.size() == Limits.VARIABLES) {
            throw new InputException("more than " + Limits.VARIABLES + " variables");
        }
        numbers.put(name, numbers.size());
        return numbers.size() - 1;
    }

    /** The polynomial's terms in this numbering, which gains any variables that it lacked. */
    Terms include(SparsePolynomial polynomial) {
        polynomial.variables().forEach(this::number);
        return renumbered(polynomial.terms(), polynomial.variables());
    }

    /** Terms in this numbering, from those in another. */
    public Terms renumbered(Terms terms, List<String> other) {
        boolean unmoved = terms.variables().stream().allMatch(v -> number(other.get(v)) == v);
        return unmoved ? terms : terms.renumber(v -> number(other.get(v)));
    }

    public List<String> names() {
        if (names.size() < numbers.size()) {
            names = List.copyOf(numbers.keySet());
        }
        return names;
    }

    /** Values in the order of the variables, by name. */
    public <T> Map<String, T> named(List<T> values) {
        Map<String, T> named = new LinkedHashMap<>();
        values.forEach(value -> named.put(names().get(named.size()), value));
        return Collections.unmodifiableMap(named);
    }
}
