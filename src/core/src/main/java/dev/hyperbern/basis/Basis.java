package dev.hyperbern.basis;

import dev.hyperbern.basis.internal.Families;
import dev.hyperbern.basis.internal.LineProducts;
import dev.hyperbern.basis.internal.PlacedBasis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.grid.Nodes;
import dev.hyperbern.grid.internal.NodeSet;
import dev.hyperbern.number.RationalInterval;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A basis of the polynomials in one variable. All bases describe the same function of the same variable, so results
 * agree with {@code numpy.polynomial}. Get one from the static methods; the library accepts no other implementation.
 */
public interface Basis {
    /** {@return the powers x^k} */
    static Basis power() {
        return PlacedBasis.POWER;
    }

    /**
     * {@return the powers (x - centre)^k}
     *
     * @param centre the point to expand about
     */
    static Basis shifted(BigFraction centre) {
        return PlacedBasis.standard(new Families.Power(centre));
    }

    /** {@return the Bernstein polynomials on [0, 1], of the degree that an axis's length gives} */
    static Basis bernstein() {
        return PlacedBasis.BERNSTEIN;
    }

    /** {@return the Chebyshev polynomials of the first kind} */
    static Basis chebyshevT() {
        return PlacedBasis.standard(new Families.ChebyshevT());
    }

    /** {@return the Chebyshev polynomials of the second kind} */
    static Basis chebyshevU() {
        return gegenbauer(BigFraction.ONE);
    }

    /** {@return the Legendre polynomials} */
    static Basis legendre() {
        return gegenbauer(BigFraction.of(1, 2));
    }

    /**
     * {@return the Jacobi polynomials}
     *
     * @param alpha the exponent of 1 - x in their weight
     * @param beta the exponent of 1 + x
     * @throws InputException unless both are above -1
     */
    static Basis jacobi(BigFraction alpha, BigFraction beta) {
        return PlacedBasis.standard(new Families.Jacobi(alpha, beta));
    }

    /**
     * {@return the Gegenbauer polynomials}
     *
     * @param lambda their parameter
     * @throws InputException if it is 0, or not above -1/2
     */
    static Basis gegenbauer(BigFraction lambda) {
        return PlacedBasis.standard(new Families.Gegenbauer(lambda));
    }

    /** {@return the Laguerre polynomials, with L_1 = 1 - x} */
    static Basis laguerre() {
        return PlacedBasis.standard(Families.Unbounded.LAGUERRE);
    }

    /** {@return the physicists' Hermite polynomials, with H_1 = 2x} */
    static Basis hermite() {
        return PlacedBasis.standard(Families.Unbounded.HERMITE);
    }

    /**
     * {@return Lagrange's polynomials, each of which is 1 at one node and 0 at the others} So the coefficients are the
     * values at the nodes, in their order. An irrational node stands for the nearest multiple of 2^-100. An axis in this
     * basis must have as many entries as there are nodes, at most 128, and the nodes must be distinct.
     *
     * @param nodes the nodes, for the standard interval [0, 1]
     * @throws InputException if they are {@link Nodes#none}
     */
    static Basis lagrange(Nodes nodes) {
        return PlacedBasis.standard(new LineProducts.Lagrange(NodeSet.of(nodes)));
    }

    /**
     * Reads {@code power}, {@code shifted(c)}, {@code bernstein}, {@code chebyshev-t}, {@code chebyshev-u}, {@code
     * legendre}, {@code jacobi(a,b)}, {@code gegenbauer(l)}, {@code laguerre}, {@code hermite} or {@code
     * lagrange(NODES)} with any text that {@link Nodes#parse} reads, perhaps followed by an interval, as in
     * {@code legendre@[0,1]}.
     *
     * @param text the name
     * @return the basis
     * @throws InputException if the text or its parameters give no basis
     */
    static Basis parse(String text) {
        return BasisParser.parse(text);
    }

    /**
     * {@return this basis moved from its standard interval} That is [0, 1] for Bernstein's and Lagrange's, and
     * [-1, 1] for the Jacobi family.
     *
     * @param interval the new interval
     * @throws InputException if it has no standard interval, or the new one is a single point
     */
    Basis on(RationalInterval interval);
}
