package dev.hyperbern.roots.internal;

import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Equations laid out for expansion about a point. Each monomial that an expansion can have gets a column: first 1, then
 * the variables, then the rest. A monomial with too many divisors is a lump: only its constant and linear terms are
 * kept apart, and its own column stands for all the others.
 */
final class Equations {
    /** Heuristic: a monomial with more divisors than this is a lump. */
    private static final int MOST_DIVISORS = 1024;

    /**
     * One equation's share of the layout.
     *
     * @param columns the column of each of its slots; slot 0 is the constant
     * @param slots the slot of each of its monomials
     * @param steps Horner's rule for moving the origin, as triples: a slot gains another times a variable's shift
     * @param lumps the slots that hold lumps
     */
    record Layout(int[] columns, Map<Monomial, Integer> slots, int[] steps, int[] lumps) {}

    private final int variables;
    private final List<Terms> terms;
    private final List<Monomial> monomials = new ArrayList<>();
    private final Map<Monomial, Integer> numbers = new HashMap<>();
    private final Layout[] layouts;
    private final int[] parents;
    private final int[] degrees;
    private final boolean[] squares;
    private final int degree;
    private double steps;

    Equations(int variables, List<Terms> terms) {
        this.variables = variables;
        this.terms = terms;
        double entries = (double) terms.size() * (terms.size() + variables);
        Resources.requireMemory("the system's Jacobian", entries, 4 * Double.BYTES * entries);
        column(Monomial.ONE);
        IntStream.range(0, variables).forEach(v -> column(Monomial.of(v, 1)));
        layouts = terms.stream().map(this::layOut).toArray(Layout[]::new);
        parents = monomials.stream()
                .mapToInt(m -> m.size() == 0 || isLump(m) ? -1 : Objects.requireNonNull(numbers.get(lowered(m, 0))))
                .toArray();
        degrees = monomials.stream().mapToInt(Monomial::totalDegree).toArray();
        degree = Arrays.stream(degrees).max().orElseThrow();
        squares = new boolean[degrees.length];
        for (int column = 0; column < squares.length; column++) {
            Monomial m = monomials.get(column);
            squares[column] = !isLump(m) && m.isSquare();
        }
    }

    private static boolean isLump(Monomial monomial) {
        double divisors = 1;
        for (int k = 0; k < monomial.size(); k++) {
            divisors *= monomial.exponent(k) + 1;
        }
        return divisors > MOST_DIVISORS;
    }

    /** The monomial over its k-th variable. */
    private static Monomial lowered(Monomial monomial, int k) {
        return monomial.with(monomial.variable(k), monomial.exponent(k) - 1);
    }

    private int column(Monomial monomial) {
        return numbers.computeIfAbsent(monomial, fresh -> {
            monomials.add(fresh);
            return monomials.size() - 1;
        });
    }

    private Layout layOut(Terms equation) {
        Set<Monomial> found = new HashSet<>(List.of(Monomial.ONE));
        Deque<Monomial> waiting = new ArrayDeque<>(List.of(equation.monomials()));
        while (!waiting.isEmpty()) {
            Monomial m = waiting.pop();
            if (found.add(m)) {
                boolean lump = isLump(m);
                for (int k = 0; k < m.size(); k++) {
                    waiting.push(lump ? Monomial.of(m.variable(k), 1) : lowered(m, k));
                }
                steps += lump ? 0 : m.totalDegree();
                if (found.size() % MOST_DIVISORS == 0) {
                    Resources.requireMemory("the system's expansion", 3 * steps, 40 * steps);
                }
            }
        }
        // By degree, so that a column comes after its divisors.
        List<Monomial> own = found.stream()
                .sorted(Comparator.comparingInt(Monomial::totalDegree).thenComparing(Comparator.naturalOrder()))
                .toList();
        Map<Monomial, Integer> slots = new HashMap<>();
        own.forEach(m -> slots.put(m, slots.size()));
        return new Layout(
                own.stream().mapToInt(this::column).toArray(),
                slots,
                hornerSteps(own, slots),
                IntStream.range(0, own.size()).filter(s -> isLump(own.get(s))).toArray());
    }

    private static int[] hornerSteps(List<Monomial> own, Map<Monomial, Integer> slots) {
        // For each variable: the slot to gain, the slot that gives, and its exponent, from the highest down.
        Map<Integer, List<int[]>> links = new TreeMap<>();
        for (int slot = own.size() - 1; slot > 0; slot--) {
            Monomial m = own.get(slot);
            for (int k = 0; k < (isLump(m) ? 0 : m.size()); k++) {
                int[] link = {Objects.requireNonNull(slots.get(lowered(m, k))), slot, m.exponent(k)};
                links.computeIfAbsent(m.variable(k), v -> new ArrayList<>()).add(link);
            }
        }
        IntStream.Builder steps = IntStream.builder();
        links.forEach((variable, left) -> {
            for (int pass = 1; !left.isEmpty(); pass++) {
                left.forEach(link -> steps.add(link[0]).add(link[1]).add(variable));
                int finished = pass;
                left.removeIf(link -> link[2] == finished);
            }
        });
        return steps.build().toArray();
    }

    int variables() {
        return variables;
    }

    int count() {
        return layouts.length;
    }

    List<Terms> terms() {
        return terms;
    }

    Layout layout(int equation) {
        return layouts[equation];
    }

    int columns() {
        return parents.length;
    }

    Monomial monomial(int column) {
        return monomials.get(column);
    }

    /** The column of the monomial over its first variable; negative for 1 and for a lump. */
    int parent(int column) {
        return parents[column];
    }

    int degree(int column) {
        return degrees[column];
    }

    int degree() {
        return degree;
    }

    /** Whether a column is never negative. */
    boolean isSquare(int column) {
        return squares[column];
    }

    boolean hasLumps() {
        return Arrays.stream(layouts).anyMatch(layout -> layout.lumps.length > 0);
    }
}
