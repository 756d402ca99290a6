package dev.hyperbern.expression.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The distinct nodes of a formula, each after its operands and the root last. Parts that are written alike are one node, a
 * factor that is repeated is a power, and a chain of additions or of multiplications is one node. Nothing here recurses, so
 * any depth will do.
 */
public final class Graph {
    /** What makes two nodes the same. */
    private record Key(Object operation, List<Integer> operands) {}

    private final List<Expression> nodes = new ArrayList<>();
    private final List<int[]> operands = new ArrayList<>();

    private Graph() {}

    public static Graph of(Expression root) {
        Graph graph = new Graph();
        IdentityHashMap<Expression, Integer> uses = new IdentityHashMap<>();
        root.uses().stream().filter(Graph::isChain).forEach(chain -> uses.merge(chain, 1, Integer::sum));
        IdentityHashMap<Expression, Integer> places = new IdentityHashMap<>();
        Map<Key, Integer> distinct = new HashMap<>();
        Deque<Expression> waiting = new ArrayDeque<>(List.of(root));
        while (!waiting.isEmpty()) {
            Expression node = waiting.element();
            List<Expression> parts = isChain(node) ? links(node, uses) : node.operands();
            int before = waiting.size();
            for (Expression part : parts.reversed()) {
                if (!places.containsKey(part)) {
                    waiting.push(part);
                }
            }
            if (waiting.size() == before) {
                List<Integer> own = new ArrayList<>(parts.size());
                parts.forEach(part -> own.add(places.get(part)));
                List<Integer> grouped = node instanceof Expression.Product ? graph.withPowers(own, distinct) : own;
                places.put(waiting.pop(), graph.place(node, grouped, distinct));
            }
        }
        return graph;
    }

    private static boolean isChain(Expression node) {
        return node instanceof Expression.Sum || node instanceof Expression.Product;
    }

    /** The operands, with those of the same kind opened unless something else uses them too. */
    private static List<Expression> links(Expression chain, IdentityHashMap<Expression, Integer> uses) {
        List<Expression> links = new ArrayList<>();
        Deque<Expression> waiting = new ArrayDeque<>(chain.operands());
        while (!waiting.isEmpty()) {
            Expression next = waiting.pop();
            if (next.getClass() == chain.getClass() && uses.getOrDefault(next, 1) == 1) {
                next.operands().reversed().forEach(waiting::push);
            } else {
                links.add(next);
            }
        }
        return links;
    }

    private List<Integer> withPowers(List<Integer> factors, Map<Key, Integer> distinct) {
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        factors.forEach(factor -> counts.merge(factor, 1, Integer::sum));
        List<Integer> powers = new ArrayList<>(counts.size());
        counts.forEach((factor, count) ->
                powers.add(count == 1 ? factor : place(node(factor).pow(count), List.of(factor), distinct)));
        return powers;
    }

    private int place(Expression node, List<Integer> own, Map<Key, Integer> distinct) {
        Object operation = switch (node) {
            case Expression.Constant constant -> constant.value();
            case Expression.Variable variable -> variable.name();
            case Expression.Sum _, Expression.Product _ -> node.getClass();
            case Expression.Power power -> power.exponent();
            case Expression.Application application -> application.operator();
        };
        return distinct.computeIfAbsent(new Key(operation, own), _ -> {
            int[] places = new int[own.size()];
            Arrays.setAll(places, own::get);
            nodes.add(node);
            operands.add(places);
            return nodes.size() - 1;
        });
    }

    public int size() {
        return nodes.size();
    }

    /** A formula for the node. Its own operands may be grouped otherwise than {@link #operands} says. */
    public Expression node(int place) {
        return nodes.get(place);
    }

    public int[] operands(int place) {
        return operands.get(place);
    }

    public Expression root() {
        return nodes.getLast();
    }

    /** The nodes of one kind, inner ones first. */
    public <T extends Expression> Stream<T> nodes(Class<T> kind) {
        return nodes.stream().filter(kind::isInstance).map(kind::cast);
    }

    /** Multiples of nodes that add up to the root, by the node's place. None is a sum, or a multiple of one. */
    public SortedMap<Integer, Expression> summands() {
        NavigableMap<Integer, BigFraction> weights = new TreeMap<>(Map.of(size() - 1, BigFraction.ONE));
        SortedMap<Integer, Expression> summands = new TreeMap<>();
        while (!weights.isEmpty()) {
            int place = weights.lastKey();
            BigFraction weight = weights.pollLastEntry().getValue();
            int[] own = operands(place);
            if (node(place) instanceof Expression.Sum) {
                Arrays.stream(own).forEach(k -> weights.merge(k, weight, BigFraction::add));
            } else if (node(place) instanceof Expression.Product
                    && own.length == 2
                    && node(own[0]) instanceof Expression.Constant scale) {
                weights.merge(own[1], weight.multiply(scale.value()), BigFraction::add);
            } else {
                summands.put(place, node(place).times(weight));
            }
        }
        return summands;
    }

    public List<String> variables() {
        return nodes(Expression.Variable.class).map(Expression.Variable::name).toList();
    }

    public boolean isPolynomial() {
        return nodes(Expression.Application.class).findAny().isEmpty();
    }

    /** Gives each node a value from those of its operands, and returns the root's. A value is freed after its last use. */
    public <T> T fold(BiFunction<Expression, List<T>, T> pass) {
        int[] lastUse = new int[size()];
        for (int place = 0; place < size(); place++) {
            for (int operand : operands(place)) {
                lastUse[operand] = place;
            }
        }
        List<@Nullable T> values = new ArrayList<>(size());
        for (int place = 0; place < size(); place++) {
            List<T> own = new ArrayList<>(operands(place).length);
            for (int operand : operands(place)) {
                own.add(Objects.requireNonNull(values.get(operand)));
            }
            for (int operand : operands(place)) {
                if (lastUse[operand] == place) {
                    values.set(operand, null);
                }
            }
            values.add(pass.apply(node(place), own));
        }
        return Objects.requireNonNull(values.getLast());
    }

    /** About the degree over one denominator, and so the length of an exact value beside its coordinates'. */
    public double degree() {
        return this.<Double>fold((node, parts) -> switch (node) {
            case Expression.Variable _ -> 1.0;
            case Expression.Power power -> power.exponent() * parts.getFirst();
            case Expression.Sum _ -> Collections.max(parts);
            default -> parts.stream().reduce(0.0, Double::sum);
        });
    }
}
