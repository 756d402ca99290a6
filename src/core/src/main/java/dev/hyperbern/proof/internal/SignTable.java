package dev.hyperbern.proof.internal;

import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.internal.Terms;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Decides a statement in one variable. The roots of its polynomials cut the line into points and intervals, on each of
 * which they all keep their signs, so it is enough to look at one point of each.
 */
final class SignTable {
    /** An irrational counterexample is given to this many digits. */
    private static final MathContext SHOWN = new MathContext(30);

    private static final BigFraction ENOUGH_FOR_SHOWN = BigFraction.of(10).pow(-SHOWN.getPrecision() - 1);

    private final Statement statement;
    private final int variable;
    private final List<SignCondition> conditions;
    private final List<SturmChain> chains;
    private final SturmChain product;

    /** Each holds one root of the product, and has none at its ends. */
    private final List<RationalInterval> roots = new ArrayList<>();

    SignTable(Statement statement, int variable, MeteredAlgebra algebra) {
        this.statement = statement;
        this.variable = variable;
        conditions = statement.failure();
        chains = conditions.stream()
                .map(condition -> new SturmChain(condition.terms(), algebra.budget()))
                .toList();
        Terms all = conditions.stream()
                .map(SignCondition::terms)
                .filter(terms -> !terms.isConstant())
                .reduce(Terms.ONE, algebra::times);
        product = new SturmChain(all, algebra.budget());
        RationalInterval span = statement.box().get(variable);
        isolate(
                noRootBetween(span.lower().subtract(2), span.lower()),
                noRootBetween(span.upper(), span.upper().add(2)));
    }

    /** A simple fraction in the middle half that is not a root. */
    private BigFraction noRootBetween(BigFraction lower, BigFraction upper) {
        BigFraction quarter = upper.subtract(lower).divide(4);
        BigFraction cut = upper.subtract(quarter);
        do {
            cut = Rationals.simplestBetween(lower.add(quarter), cut);
        } while (product.signAt(cut) == 0);
        return cut;
    }

    private void isolate(BigFraction lower, BigFraction upper) {
        Deque<BigFraction> ends = new ArrayDeque<>(List.of(upper));
        BigFraction from = lower;
        int changes = product.signChanges(from);
        while (!ends.isEmpty()) {
            int count = changes - product.signChanges(ends.element());
            if (count > 1) {
                ends.push(noRootBetween(from, ends.element()));
                continue;
            }
            if (count == 1) {
                roots.add(new RationalInterval(from, ends.element()));
            }
            from = ends.pop();
            changes -= count;
        }
    }

    /** The faces are among the roots, so every interval of the region begins at a root. */
    Conclusion decide() {
        boolean inhabited = false;
        Optional<Conclusion> irrational = Optional.empty();
        for (RationalInterval root : roots) {
            int[] after = chains.stream().mapToInt(c -> c.signAt(root.upper())).toArray();
            if (holdFrom(0, after)) {
                return failsAt(root.upper(), false);
            }
            int[] at = new int[after.length];
            Arrays.setAll(at, c -> vanishesIn(chains.get(c), root) ? 0 : after[c]);
            if (holdFrom(0, at)) {
                int vanishing = IntStream.range(0, at.length)
                        .filter(c -> vanishesIn(chains.get(c), root))
                        .max()
                        .orElseThrow();
                Conclusion.Fails found = locate(chains.get(vanishing), root);
                if (!found.isRounded()) {
                    return found;
                }
                irrational = irrational.or(() -> Optional.of(found));
            }
            inhabited |= holdFrom(1, after) || holdFrom(1, at);
        }
        return irrational.orElse(inhabited ? new Conclusion.Holds() : new Conclusion.Vacuous());
    }

    /** Whether the signs satisfy the conditions from this one on. The first of all is the denial of the claim. */
    private boolean holdFrom(int first, int[] signs) {
        return IntStream.range(first, signs.length)
                .allMatch(c -> conditions.get(c).sign().admits(signs[c]));
    }

    private static boolean vanishesIn(SturmChain chain, RationalInterval root) {
        return chain.signChanges(root.lower()) > chain.signChanges(root.upper());
    }

    /** Bisects until at most one fraction is left that could be the root, and the digits to show are known. */
    private Conclusion.Fails locate(SturmChain chain, RationalInterval root) {
        BigInteger denominator = chain.rootDenominator();
        int changesBelow = chain.signChanges(root.lower());
        RationalInterval span = root;
        while (chain.signAt(span.midpoint()) != 0) {
            BigFraction middle = span.midpoint();
            if (Rationals.compare(span.width().multiply(denominator), BigFraction.ONE) < 0) {
                BigDecimal steps = middle.multiply(denominator).bigDecimalValue(0, RoundingMode.HALF_EVEN);
                BigFraction nearest = BigFraction.of(steps.toBigInteger(), denominator);
                if (span.contains(nearest) && chain.signAt(nearest) == 0) {
                    return failsAt(nearest, false);
                }
                if (Rationals.compare(span.width(), middle.abs().multiply(ENOUGH_FOR_SHOWN)) < 0) {
                    BigFraction shown = Rationals.round(middle, SHOWN);
                    return failsAt(root.contains(shown) ? shown : middle, true);
                }
            }
            span = chain.signChanges(middle) < changesBelow
                    ? new RationalInterval(span.lower(), middle)
                    : new RationalInterval(middle, span.upper());
        }
        return failsAt(span.midpoint(), false);
    }

    private Conclusion.Fails failsAt(BigFraction coordinate, boolean isRounded) {
        BigFraction[] point = statement.corner();
        point[variable] = coordinate;
        return new Conclusion.Fails(point, isRounded);
    }
}
