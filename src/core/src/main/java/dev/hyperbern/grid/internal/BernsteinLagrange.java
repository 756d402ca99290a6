package dev.hyperbern.grid.internal;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.grid.ConvolutionMode;
import dev.hyperbern.number.internal.Field;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Kapusta and Smarzewski's transforms between Bernstein coefficients and values at the nodes lambda gamma^j, along
 * one axis of n coefficients. T(k) is k(k-1)/2, and G[k] is the product of 1 - gamma^i for i from 1 to k.
 */
final class BernsteinLagrange<T> {
    private final Algebra<T> algebra;
    private final Field<T> field;
    private final int axis;
    private final int n;
    private final T lambda;
    private final List<T> gammaPowers;
    private final List<T> overFactorial;

    BernsteinLagrange(Algebra<T> algebra, int axis, int n, NodeSet.Geometric nodes) {
        this.algebra = algebra;
        this.axis = axis;
        this.n = n;
        field = algebra.field;
        lambda = field.of(nodes.lambda());
        gammaPowers = field.powers(field.of(nodes.gamma()), n + 1);
        overFactorial = field.reciprocalProducts(n, k -> field.of(k + 1));
    }

    /** Algorithm 1: to the power form, and then jk = T(j+1) + T(k) - T(j-k+1) makes evaluation a convolution. */
    Hypermatrix evaluate(Hypermatrix bernstein) {
        List<T> falling = field.products(n, k -> field.of(n - 1 - k));
        List<T> chirp = field.products(n, k -> field.multiply(lambda, gammaPowers.get(k)));
        List<T> triangular = field.products(n + 1, gammaPowers::get);
        List<T> overTriangular = field.reciprocalProducts(n + 1, gammaPowers::get);
        Hypermatrix u = algebra.scale(bernstein, axis, overFactorial::get);
        u = convolve(u, ConvolutionMode.WRAPPED, k -> alternating(k, overFactorial.get(k)));
        u = algebra.scale(u, axis, k -> field.multiply(falling.get(k), chirp.get(k)));
        // T(-t) = T(t + 1) supplies the negative indices.
        u = convolve(u, ConvolutionMode.EXTENDED, s -> overTriangular.get(s < n - 2 ? n - 1 - s : s - n + 2));
        return algebra.scale(u, axis, k -> triangular.get(k + 1));
    }

    /** Algorithm 2, corrected: to Newton's form, to the power form, and to Bernstein's. */
    Hypermatrix interpolate(Hypermatrix values) {
        T one = field.of(1);
        IntFunction<T> gap = k -> field.subtract(one, gammaPowers.get(k + 1));
        IntFunction<T> negatedNode = k -> alternating(1, field.multiply(lambda, gammaPowers.get(k)));
        List<T> g = field.products(n, gap);
        List<T> overG = field.reciprocalProducts(n, gap);
        List<T> triangular = field.products(n, gammaPowers::get);
        List<T> newton = field.products(n, negatedNode);
        List<T> overNewton = field.reciprocalProducts(n, negatedNode);
        List<T> overFalling = field.reciprocalProducts(n, k -> field.of(n - 1 - k));
        List<T> factorial = field.products(n, k -> field.of(k + 1));
        Hypermatrix u = algebra.scale(values, axis, overG::get);
        u = convolve(u, ConvolutionMode.WRAPPED, k -> alternating(k, field.multiply(triangular.get(k), overG.get(k))));
        u = algebra.scale(u, axis, k -> field.multiply(overNewton.get(k), g.get(k)));
        u = convolve(u, ConvolutionMode.REVERSED, k -> field.multiply(newton.get(k), overG.get(k)));
        u = algebra.scale(u, axis, k -> field.multiply(overG.get(k), overFalling.get(k)));
        u = algebra.convolve(u, axis, overFactorial, ConvolutionMode.WRAPPED);
        return algebra.scale(u, axis, factorial::get);
    }

    private Hypermatrix convolve(Hypermatrix array, ConvolutionMode mode, IntFunction<T> tap) {
        return algebra.convolve(array, axis, field.vector(mode == ConvolutionMode.EXTENDED ? 2 * n - 1 : n, tap), mode);
    }

    private T alternating(int k, T value) {
        return k % 2 == 0 ? value : field.subtract(field.of(0), value);
    }
}
