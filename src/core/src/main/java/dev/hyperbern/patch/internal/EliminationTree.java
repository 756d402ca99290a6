package dev.hyperbern.patch.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Splits a polynomial into small patches whose sum, broadcast over the missing axes, is the whole patch. Each
 * bucket holds one, minimises it over the variables that no later bucket has, and passes the rest to its parent.
 * Variables may also be fixed: they are then enumerated outside the tree, and their indices scale the terms.
 */
public final class EliminationTree {
    /** No table of more variables can be enumerated, whatever is fixed. */
    private static final int WIDEST = 64;

    /** The entries that one table may have. */
    public static final int LARGEST_TABLE = 1 << 28;

    /**
     * A table over the variables in {@code scope}, whose first {@code eliminated} axes are minimised away. The
     * parent, which comes later in the list, is -1 if nothing remains.
     */
    public record Bucket(int[] scope, int eliminated, int parent) {
        double entries(int[] sizes) {
            return Indices.count(select(sizes, scope));
        }

        /** The flat index over the axes that remain, from every variable's index. */
        int column(int[] index, int[] sizes) {
            int column = 0;
            for (int k = eliminated; k < scope.length; k++) {
                column = column * sizes[scope[k]] + index[scope[k]];
            }
            return column;
        }

        /** Sets the eliminated variables' indices from a flat index over their axes. */
        void assign(int row, int[] index, int[] sizes) {
            for (int k = eliminated - 1, rest = row; k >= 0; rest /= sizes[scope[k--]]) {
                index[scope[k]] = rest % sizes[scope[k]];
            }
        }
    }

    private final List<Bucket> buckets;
    private final int[] fixed;

    /** For each variable, the bucket that eliminates it; -1 if it is fixed or occurs in no term. */
    private final int[] bucketOf;

    private EliminationTree(List<Bucket> buckets, int[] fixed, int variables) {
        this.buckets = buckets.isEmpty() ? List.of(new Bucket(new int[0], 0, -1)) : buckets;
        this.fixed = fixed;
        bucketOf = new int[variables];
        Arrays.fill(bucketOf, -1);
        for (int b = 0; b < buckets.size(); b++) {
            for (int k = 0; k < buckets.get(b).eliminated; k++) {
                bucketOf[buckets.get(b).scope[k]] = b;
            }
        }
    }

    /** One bucket of all variables from {@code firstFree} on, with the earlier ones fixed. */
    public static EliminationTree flat(int variables, int firstFree) {
        Bucket all = new Bucket(IntStream.range(firstFree, variables).toArray(), variables - firstFree, -1);
        return new EliminationTree(List.of(all), IntStream.range(0, firstFree).toArray(), variables);
    }

    /** The length that each axis of a table needs, to hold both the input and the output of its map. */
    public static int[] sizesOf(List<Matrix> maps) {
        int[] sizes = new int[maps.size()];
        Arrays.setAll(sizes, v -> Math.max(maps.get(v).rows(), maps.get(v).columns()));
        return sizes;
    }

    /** The tree with no fixed variables, if its tables hold at most this many entries. It gives up early if not. */
    public static Optional<EliminationTree> narrow(Monomial[] monomials, int[] sizes, double entries) {
        int smallest = IntStream.of(sizes).filter(n -> n > 1).min().orElse(Integer.MAX_VALUE);
        int widest = (int) Math.min(WIDEST, Math.log(entries) / Math.log(smallest));
        return of(monomials, sizes.length, new BitSet(), widest).filter(tree -> tree.entries(sizes) <= entries);
    }

    private static Optional<EliminationTree> of(Monomial[] monomials, int variables, BitSet fixed, int widest) {
        int[] fixedVariables = fixed.stream().toArray();
        return MinFillOrder.of(monomials, variables, fixed, widest)
                .map(scopes -> new EliminationTree(merge(scopes, variables), fixedVariables, variables));
    }

    /** A tree whose tables hold at most this many entries in all, if fixing variables can achieve that. */
    public static Optional<EliminationTree> within(Monomial[] monomials, int[] sizes, double entries, Workers workers) {
        BitSet fixed = new BitSet();
        while (true) {
            workers.advance(0);
            EliminationTree tree = of(monomials, sizes.length, fixed, WIDEST).orElse(null);
            if (tree == null) {
                return Optional.empty();
            }
            if (tree.entries(sizes) <= Math.max(1, entries) && tree.widest(sizes) <= LARGEST_TABLE) {
                return Optional.of(tree);
            }
            if (tree.assignments(sizes) > 0x1p50) {
                return Optional.empty();
            }
            fixed.set(tree.heaviestVariable(sizes));
        }
    }

    /** A variable whose table would be just what an earlier one passes on is eliminated in that one's bucket. */
    private static List<Bucket> merge(List<int[]> scopes, int variables) {
        int[] position = new int[variables];
        int[] variableAt = new int[scopes.size()];
        int[] owner = new int[scopes.size()];
        for (int k = 0; k < scopes.size(); k++) {
            variableAt[k] = scopes.get(k)[0];
            position[variableAt[k]] = k;
            owner[k] = k;
        }
        List<int[]> turns = new ArrayList<>();
        List<Integer> closing = new ArrayList<>();
        int[] number = new int[scopes.size()];
        for (int k = 0; k < scopes.size(); k++) {
            int[] scope = select(position, scopes.get(k));
            Arrays.sort(scope);
            turns.add(scope);
            if (scope.length > 1 && owner[scope[1]] == scope[1] && scopes.get(scope[1]).length == scope.length - 1) {
                owner[scope[1]] = owner[k];
            } else {
                number[owner[k]] = closing.size();
                closing.add(k);
            }
        }
        List<Bucket> buckets = new ArrayList<>();
        for (int last : closing) {
            int[] scope = turns.get(owner[last]);
            int[] rest = turns.get(last);
            int parent = rest.length == 1 ? -1 : number[owner[rest[1]]];
            buckets.add(new Bucket(select(variableAt, scope), scope.length - rest.length + 1, parent));
        }
        return buckets;
    }

    public List<Bucket> buckets() {
        return buckets;
    }

    public int[] fixed() {
        return fixed.clone();
    }

    /** The bucket whose scope holds all the monomial's free variables. */
    public int bucketOf(Monomial monomial) {
        int first = buckets.size() - 1;
        for (int k = 0; k < monomial.size(); k++) {
            int bucket = bucketOf[monomial.variable(k)];
            first = bucket < 0 ? first : Math.min(first, bucket);
        }
        return first;
    }

    /** The flat index of the monomial's coefficient in its bucket, for axes of the given sizes. */
    public int offsetOf(Monomial monomial, int[] sizes) {
        int offset = 0;
        for (int variable : buckets.get(bucketOf(monomial)).scope) {
            offset = offset * sizes[variable] + monomial.exponentOf(variable);
        }
        return offset;
    }

    /** The entries of an array that belong to the given variables. */
    public static int[] select(int[] values, int[] variables) {
        int[] selected = new int[variables.length];
        Arrays.setAll(selected, k -> values[variables[k]]);
        return selected;
    }

    public static <T> List<T> select(List<T> values, int[] variables) {
        List<T> selected = new ArrayList<>(variables.length);
        for (int variable : variables) {
            selected.add(values.get(variable));
        }
        return selected;
    }

    /** The number of ways to choose the indices of the fixed variables. */
    public double assignments(int[] sizes) {
        return Indices.count(select(sizes, fixed));
    }

    public long exactAssignments(int[] sizes) {
        return Indices.exactCount(select(sizes, fixed));
    }

    /** The one of those ways that has this number, as an index in which the free variables have 0. */
    public int[] assignment(long number, int[] sizes) {
        int[] index = new int[sizes.length];
        int[] choice = Indices.unflatten(select(sizes, fixed), number);
        for (int k = 0; k < fixed.length; k++) {
            index[fixed[k]] = choice[k];
        }
        return index;
    }

    public double entries(int[] sizes) {
        return buckets.stream().mapToDouble(bucket -> bucket.entries(sizes)).sum();
    }

    public double widest(int[] sizes) {
        return buckets.stream().mapToDouble(b -> b.entries(sizes)).reduce(0, Math::max);
    }

    private int heaviestVariable(int[] sizes) {
        double[] weights = new double[sizes.length];
        int heaviest = 0;
        for (Bucket bucket : buckets) {
            double entries = bucket.entries(sizes);
            for (int variable : bucket.scope) {
                weights[variable] += entries;
                heaviest = weights[variable] > weights[heaviest] ? variable : heaviest;
            }
        }
        return heaviest;
    }
}
