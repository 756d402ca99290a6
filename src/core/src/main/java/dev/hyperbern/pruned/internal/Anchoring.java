package dev.hyperbern.pruned.internal;

import java.util.Optional;

/**
 * A second lower bound, for terms in many variables. A variable with a strong liking for one value is anchored: its
 * terms take that value, and its other values pay for the most that this can be off by. The terms then fit in tables,
 * where they largely cancel. One thread owns each instance.
 */
final class Anchoring {
    /** Heuristic: an anchor must be able to pay this share of its debt. Around a half, the two bounds tie. */
    private static final double AFFORDABLE = 0.4;

    /** Heuristic: anchoring a smaller share of the terms' size does not repay a second network. */
    private static final double LEAST_SHARE = 0.3;

    /** Heuristic: nor does a network that has both few variables, and few terms for each to cancel. */
    private static final int FEW_VARIABLES = 20;

    private static final int FEW_TERMS_EACH = 12;

    private final Restrictor restrictor;
    private final TermBound owed;
    private final CostNetwork relaxed = new CostNetwork();
    private final double[] strength;
    private final int[] cheapest;
    private boolean[] anchored = {};

    Anchoring(FactoredTerms terms, Restrictor restrictor) {
        this.restrictor = restrictor;
        owed = new TermBound(terms);
        strength = new double[terms.rows.length];
        cheapest = new int[terms.rows.length];
    }

    /**
     * A network with the same values that is nowhere above the given one, unless too few terms could be anchored.
     *
     * @param bound has just bounded the network, whose costs have been shifted
     * @param index receives the anchors' rows
     */
    Optional<CostNetwork> relax(CostNetwork network, TermBound bound, int[] index) {
        boolean small =
                network.variableCount < FEW_VARIABLES && network.termCount < FEW_TERMS_EACH * network.variableCount;
        if (network.termCount == 0 || small || measureStrength(network, bound) < AFFORDABLE) {
            return Optional.empty();
        }
        anchored = anchored.length < network.factors.length ? new boolean[network.factors.length] : anchored;
        for (int term = 0; term < network.termCount; term++) {
            chooseAnchors(network, term);
        }
        owed.load(network, bound, anchored);
        measureStrength(network, owed);
        if (releaseWeakAnchors(network, bound) < LEAST_SHARE) {
            return Optional.empty();
        }
        owed.load(network, bound, anchored);
        for (int v = 0; v < network.variableCount; v++) {
            index[network.variables[v]] = network.rows[cheapest[v]];
        }
        restrictor.restrict(network, restrictor.all, anchored, relaxed, index);
        for (int v = 0; v < network.variableCount; v++) {
            for (int value = network.firstValue[v]; value < network.firstValue[v + 1]; value++) {
                relaxed.costs[value] -= owed.sway(network, v, value, cheapest[v]);
            }
        }
        return Optional.of(relaxed);
    }

    /** How many times over each variable's other values could pay for its terms. Returns the greatest. */
    private double measureStrength(CostNetwork network, TermBound terms) {
        double greatest = 0;
        for (int v = 0; v < network.variableCount; v++) {
            cheapest[v] = network.cheapestValue(v);
            double least = Double.POSITIVE_INFINITY;
            for (int value = network.firstValue[v]; value < network.firstValue[v + 1]; value++) {
                long sway = value == cheapest[v] ? 0 : terms.sway(network, v, value, cheapest[v]);
                least = sway == 0 ? least : Math.min(least, (double) network.costs[value] / sway);
            }
            strength[v] = least;
            greatest = Double.isInfinite(least) ? greatest : Math.max(greatest, least);
        }
        return greatest;
    }

    /** All members of a term but the two weakest. */
    private void chooseAnchors(CostNetwork network, int term) {
        int weakest = network.firstMember[term];
        int second = weakest + 1;
        for (int k = weakest + 1; k < network.firstMember[term + 1]; k++) {
            double own = strength[network.owners[k]];
            anchored[k] = true;
            if (own < strength[network.owners[weakest]]) {
                second = weakest;
                weakest = k;
            } else if (own < strength[network.owners[second]]) {
                second = k;
            }
        }
        anchored[network.firstMember[term]] = true;
        anchored[weakest] = false;
        anchored[second] = false;
    }

    /** Frees every term that has an anchor too weak for its share. Returns the part of the terms' size that stays anchored. */
    private double releaseWeakAnchors(CostNetwork network, TermBound bound) {
        double total = 0;
        double held = 0;
        for (int term = 0; term < network.termCount; term++) {
            int first = network.firstMember[term];
            int end = network.firstMember[term + 1];
            boolean holds = end - first > 2;
            for (int k = first; k < end; k++) {
                holds &= !anchored[k] || strength[network.owners[k]] >= AFFORDABLE;
            }
            for (int k = first; k < end; k++) {
                anchored[k] &= holds;
            }
            total += bound.size(term);
            held += holds ? bound.size(term) : 0;
        }
        return held / total;
    }
}
