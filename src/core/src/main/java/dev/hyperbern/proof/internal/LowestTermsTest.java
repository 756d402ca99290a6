package dev.hyperbern.proof.internal;

import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Shows that a polynomial without a constant term is not negative near the origin, because its lowest terms outweigh
 * the others. The lowest pure power of a variable is its leading term. The square roots of those are the unknowns of
 * a quadratic form, which must stay positive definite when every other term has been charged to it.
 */
final class LowestTermsTest {
    /** Heuristic: at the edge of the smallest neighbourhood, the leading terms have been halved this often. */
    private static final int MOST_HALVINGS = 200;

    /** Heuristic: a variable without a leading term has its radius halved once in so many halvings. */
    private static final double FLAT_ORDER = 4;

    /** Radii have this many bits, which keeps the fractions short. */
    private static final int RADIUS_BITS = 4;

    /** A term that is at most the sum of the leading powers in these shares, when all are scaled to the radii. */
    private record Charge(Monomial monomial, BigFraction size, Map<Integer, BigFraction> shares) {}

    private final MeteredAlgebra algebra;
    private final Terms terms;
    private final IntPredicate isOneSided;

    /** The exponent of each leading term. */
    private final SortedMap<Integer, Integer> orders = new TreeMap<>();

    private final Terms.Builder form = new Terms.Builder();
    private final List<Charge> charges = new ArrayList<>();

    private LowestTermsTest(Terms terms, IntPredicate isOneSided, MeteredAlgebra algebra) {
        this.terms = terms;
        this.isOneSided = isOneSided;
        this.algebra = algebra;
        for (Monomial monomial : terms.monomials()) {
            if (monomial.size() == 1) {
                orders.merge(monomial.variable(0), monomial.exponent(0), Math::min);
            }
        }
    }

    /**
     * Where each variable is within its radius, the polynomial is positive unless all the leading variables are zero,
     * and then it is not negative.
     */
    record Radii(SortedMap<Integer, BigFraction> radii, Set<Integer> leading) {}

    /**
     * Finds radii that are about as large as the test allows.
     *
     * @param isOneSided the variables that cannot be negative
     * @param reach how far each variable can go at all
     */
    static Optional<Radii> of(Terms terms, IntPredicate isOneSided, IntToDoubleFunction reach, MeteredAlgebra algebra) {
        // A product that cannot be negative may be left out of the form, which helps some forms and harms others.
        for (boolean keepsProducts : List.of(false, true)) {
            LowestTermsTest test = new LowestTermsTest(terms, isOneSided, algebra);
            Optional<Radii> found = test.sortTerms(keepsProducts) ? test.widest(reach) : Optional.empty();
            if (found.isPresent() || terms.variables().stream().noneMatch(isOneSided)) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** Puts each term into the form, drops it, or charges it. Returns false if one is too low to be charged. */
    private boolean sortTerms(boolean keepsProducts) {
        for (int t = 0; t < terms.size(); t++) {
            Monomial monomial = terms.monomials()[t];
            BigFraction coefficient = terms.coefficients()[t];
            boolean harmless = coefficient.signum() > 0
                    && IntStream.range(0, monomial.size())
                            .allMatch(k -> monomial.exponent(k) % 2 == 0 || isOneSided.test(monomial.variable(k)));
            if (monomial.size() == 1 && hasOrder(monomial.variable(0), monomial.exponent(0))) {
                if (!harmless) {
                    return false;
                }
                form.add(Monomial.of(monomial.variable(0), 2), coefficient);
            } else if (isProductOfRoots(monomial) && (keepsProducts || !harmless)) {
                form.add(Monomial.of(monomial.variable(0), 1).with(monomial.variable(1), 1), coefficient);
            } else if (!harmless && !charge(monomial, coefficient.abs())) {
                return false;
            }
        }
        return true;
    }

    private boolean hasOrder(int variable, int order) {
        return Objects.equals(orders.get(variable), order);
    }

    private boolean isProductOfRoots(Monomial monomial) {
        return monomial.size() == 2
                && IntStream.range(0, 2).allMatch(k -> hasOrder(monomial.variable(k), 2 * monomial.exponent(k)));
    }

    /** The inequality of the weighted means applies to a term whose exponents, over the orders, add up to 1 or more. */
    private boolean charge(Monomial monomial, BigFraction size) {
        algebra.budget().spend(3 * monomial.size());
        Map<Integer, BigFraction> shares = new TreeMap<>();
        for (int k = 0; k < monomial.size(); k++) {
            Integer order = orders.get(monomial.variable(k));
            if (order != null) {
                shares.put(monomial.variable(k), BigFraction.of(monomial.exponent(k), order));
            }
        }
        BigFraction weight = shares.values().stream().reduce(BigFraction.ZERO, BigFraction::add);
        shares.replaceAll((variable, share) -> share.divide(weight));
        charges.add(new Charge(monomial, size, shares));
        return Rationals.compare(weight, BigFraction.ONE) >= 0;
    }

    private Optional<Radii> widest(IntToDoubleFunction reach) {
        Optional<Radii> best = radii(MOST_HALVINGS, reach).filter(this::outweighs);
        int tooFew = -1;
        int enough = MOST_HALVINGS;
        while (best.isPresent() && enough - tooFew > 1) {
            // Most polynomials need few halvings, and those are also the cheapest to test.
            int halvings = Math.min((tooFew + enough) / 2, 2 * tooFew + 8);
            Optional<Radii> wider = radii(halvings, reach).filter(this::outweighs);
            if (wider.isPresent()) {
                best = wider;
                enough = halvings;
            } else {
                tooFew = halvings;
            }
        }
        return best;
    }

    /** Heuristic: radii at which the leading terms are equal. Empty if one is beyond the range of doubles. */
    private Optional<Radii> radii(int halvings, IntToDoubleFunction reach) {
        double top = orders.entrySet().stream()
                .mapToDouble(e -> logOfLeading(e.getKey(), e.getValue())
                        + e.getValue() * Math.log(reach.applyAsDouble(e.getKey())))
                .max()
                .orElse(0);
        SortedMap<Integer, BigFraction> radii = new TreeMap<>();
        for (int v : terms.variables().stream().toArray()) {
            Integer order = orders.get(v);
            double most = reach.applyAsDouble(v);
            double radius = order == null
                    ? most * Math.pow(2, -halvings / FLAT_ORDER)
                    : Math.min(most, Math.exp((top - halvings * Math.log(2) - logOfLeading(v, order)) / order));
            double unit = Math.scalb(1.0, Math.getExponent(radius) - RADIUS_BITS);
            double rounded = (Math.rint(radius / unit) + 1) * unit;
            if (!Double.isFinite(rounded)) {
                return Optional.empty();
            }
            radii.put(v, Rationals.of(rounded));
        }
        return Optional.of(new Radii(radii, orders.keySet()));
    }

    private double logOfLeading(int variable, int order) {
        return Math.log(Rounding.up(terms.coefficient(Monomial.of(variable, order))));
    }

    /** The test itself. What each leading term owes is rounded up, to keep the fractions short. */
    private boolean outweighs(Radii within) {
        Map<Integer, BigFraction> radii = within.radii();
        Map<Integer, BigFraction> owed = new TreeMap<>();
        for (Charge charge : charges) {
            BigFraction most = charge.size();
            Monomial monomial = charge.monomial();
            for (int k = 0; k < monomial.size(); k++) {
                BigFraction radius = Objects.requireNonNull(radii.get(monomial.variable(k)));
                int exponent = monomial.exponent(k);
                algebra.budget().spend(2, Rationals.bits(most) + (double) exponent * Rationals.bits(radius) / 4);
                most = most.multiply(radius.pow(exponent));
            }
            for (Map.Entry<Integer, BigFraction> share : charge.shares().entrySet()) {
                owed.merge(share.getKey(), most.multiply(share.getValue()), BigFraction::add);
            }
        }
        Terms.Builder left = new Terms.Builder().add(form.build());
        for (Map.Entry<Integer, BigFraction> debt : owed.entrySet()) {
            int v = debt.getKey();
            BigFraction edge = Objects.requireNonNull(radii.get(v)).pow(Objects.requireNonNull(orders.get(v)));
            double rate = Rounding.up(debt.getValue().divide(edge));
            if (Double.isInfinite(rate)) {
                return false;
            }
            left.add(Monomial.of(v, 2), Rationals.of(-rate));
        }
        return Squares.of(left.build(), algebra).bases().size() == orders.size();
    }
}
