package dev.hyperbern.batch.internal;

import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.grid.Nodes;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What each entry of a polynomial on a simplex multiplies, in collapsed coordinates. The entries are an array with an
 * axis for each variable, or are packed: one row, with only the indices that sum to at most the degree.
 *
 * @param degree the greatest total degree
 */
record SimplexBasis(Simplex simplex, List<Integer> shape, List<Basis> bases, int degree) {
    private static final Basis EQUISPACED = Basis.lagrange(Nodes.equispaced());

    static SimplexBasis of(StoredBatch batch, Simplex simplex) {
        int[] shape = batch.shape();
        int dimension = simplex.dimension();
        if (dimension == 1) {
            throw new InputException("the simplex is a segment, for which a box serves; if each row of the array is"
                    + " a polynomial on a triangle or a tetrahedron, give that one's vertices");
        }
        if (shape.length != 1 && shape.length != dimension) {
            throw new InputException("the simplex has dimension " + dimension + ", so each polynomial needs "
                    + dimension + " axes, or one if it is packed; these have " + shape.length);
        }
        Basis first = batch.bases().getFirst();
        boolean isPacked = shape.length == 1;
        if (isPacked && !List.of(Basis.power(), Basis.bernstein(), EQUISPACED).contains(first)) {
            throw new InputException("packed polynomials on a simplex take the basis power, bernstein or " + EQUISPACED
                    + ", not " + first);
        }
        int degree = isPacked
                ? packedDegree(shape[0], dimension)
                : Arrays.stream(shape).sum() - dimension;
        return new SimplexBasis(simplex, Arrays.stream(shape).boxed().toList(), batch.bases(), degree);
    }

    private static int packedDegree(int entries, int dimension) {
        int degree = 0;
        long fewer = 0;
        long count = 1;
        while (count < entries) {
            degree++;
            fewer = count;
            count = count * (degree + dimension) / degree;
        }
        if (count != entries) {
            throw new InputException("each row has " + entries + " entries, but in " + dimension + " variables degree "
                    + (degree - 1) + " has " + fewer + " and degree " + degree + " has " + count);
        }
        return degree;
    }

    /** The collapsed coordinates, which each run over [0, 1]. */
    List<String> coordinates() {
        IntStream numbers = IntStream.rangeClosed(1, simplex.dimension());
        return numbers.mapToObj(k -> "u" + k).toList();
    }

    /** One for each entry, in the array's order. */
    List<Polynomial> functions() {
        List<Polynomial> weights = weights();
        List<Polynomial> point = point(weights);
        if (shape.size() > 1) {
            int[] lengths = shape.stream().mapToInt(Integer::intValue).toArray();
            List<String> names = Indices.axisNames(lengths);
            Map<String, Polynomial> named = new HashMap<>();
            IntStream.range(0, lengths.length).forEach(axis -> named.put(names.get(axis), point.get(axis)));
            return IntStream.range(0, (int) Indices.count(lengths))
                    .mapToObj(entry -> unit(lengths, entry).substitute(named))
                    .toList();
        }
        return packed(1, degree, Polynomial.constant(1), weights, point);
    }

    /** The vertices' weights: u1 for vertex 1, (1 - u1) u2 for vertex 2, and so on. Vertex 0 has the rest. */
    private List<Polynomial> weights() {
        List<Polynomial> weights = new ArrayList<>();
        Polynomial rest = Polynomial.constant(1);
        for (String name : coordinates()) {
            weights.add(rest.times(Polynomial.variable(name)));
            rest = rest.minus(weights.getLast());
        }
        weights.addFirst(rest);
        return weights;
    }

    /** The user's own variables. */
    private List<Polynomial> point(List<Polynomial> weights) {
        List<Polynomial> point = new ArrayList<>(Collections.nCopies(simplex.dimension(), Polynomial.constant(0)));
        for (int vertex = 0; vertex < weights.size(); vertex++) {
            for (int axis = 0; axis < point.size(); axis++) {
                BigFraction coordinate = simplex.vertices().get(vertex).get(axis);
                point.set(axis, point.get(axis).plus(weights.get(vertex).times(Polynomial.constant(coordinate))));
            }
        }
        return point;
    }

    private Polynomial unit(int[] lengths, int entry) {
        BigFraction[] entries = new BigFraction[(int) Indices.count(lengths)];
        Arrays.setAll(entries, k -> k == entry ? BigFraction.ONE : BigFraction.ZERO);
        return Polynomial.of(RationalHypermatrix.wrap(lengths, entries), bases);
    }

    /** Each function is a product with a factor for each vertex, whose indices sum to the degree. */
    private List<Polynomial> packed(
            int vertex, int left, Polynomial product, List<Polynomial> weights, List<Polynomial> point) {
        if (vertex == weights.size()) {
            return List.of(product.times(factor(0, left, left, weights, point)));
        }
        List<Polynomial> functions = new ArrayList<>();
        for (int index = 0; index <= left; index++) {
            Polynomial longer = product.times(factor(vertex, index, left, weights, point));
            functions.addAll(packed(vertex + 1, left - index, longer, weights, point));
        }
        return functions;
    }

    /** @param left the degree less the indices of the vertices before */
    private Polynomial factor(int vertex, int index, int left, List<Polynomial> weights, List<Polynomial> point) {
        Polynomial weight = weights.get(vertex);
        if (bases.getFirst().equals(Basis.power())) {
            return vertex == 0 ? Polynomial.constant(1) : point.get(vertex - 1).pow(index);
        }
        if (bases.getFirst().equals(Basis.bernstein())) {
            return weight.pow(index).times(Polynomial.constant(BigFraction.of(Rationals.binomials(left)[index])));
        }
        // It is 1 where the weight is index / degree, and 0 at the lower multiples of 1 / degree.
        Polynomial product = Polynomial.constant(1);
        for (int k = 0; k < index; k++) {
            product = product.times(weight.times(degree).minus(k)).times(Polynomial.constant(BigFraction.of(1, k + 1)));
        }
        return product;
    }
}
