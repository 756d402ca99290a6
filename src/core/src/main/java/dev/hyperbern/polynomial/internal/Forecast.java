package dev.hyperbern.polynomial.internal;

import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Refuses a formula that is far too large before any of it is multiplied out. Its counts err on the low side, so what
 * it lets through may still meet a limit in {@link Expander}.
 */
final class Forecast {
    /** A count of terms, and the dimension of the space that their exponents span. */
    private record Size(double terms, int dimension) {}

    private static final Size MONOMIAL = new Size(1, 0);

    private final Graph graph;
    private final Expander expander;
    private final boolean[] holdsSum;
    private final Size[] sizes;
    private final BitSet[] variables;
    private double work;

    /** The expander adds up sums of monomials. */
    Forecast(Graph graph, Expander expander) {
        this.graph = graph;
        this.expander = expander;
        holdsSum = new boolean[graph.size()];
        sizes = new Size[graph.size()];
        variables = new BitSet[graph.size()];
    }

    /** Sizes the products and powers of sums, and what is in them. */
    void check() {
        boolean[] matters = new boolean[graph.size()];
        for (int place = 0; place < matters.length; place++) {
            int sums = 0;
            for (int operand : graph.operands(place)) {
                sums += holdsSum[operand] ? 1 : 0;
            }
            Expression node = graph.node(place);
            holdsSum[place] = sums > 0 || node instanceof Expression.Sum;
            matters[place] = sums > (node instanceof Expression.Power ? 0 : 1) && !(node instanceof Expression.Sum);
        }
        for (int place = matters.length - 1; place >= 0; place--) {
            for (int operand : graph.operands(place)) {
                matters[operand] |= matters[place];
            }
        }
        for (int place = 0, met = 0; place < matters.length; place++) {
            if (matters[place]) {
                BitSet own = new BitSet();
                Arrays.stream(graph.operands(place)).forEach(operand -> own.or(variables[operand]));
                own.set(met, graph.node(place) instanceof Expression.Variable ? ++met : met);
                variables[place] = own;
                sizes[place] = size(place, graph.operands(place));
            }
        }
    }

    private Size size(int place, int[] operands) {
        return switch (graph.node(place)) {
            case Expression.Constant constant when constant.value().signum() == 0 -> new Size(0, 0);
            case Expression.Sum sum -> sum(sum, operands);
            case Expression.Product product -> product(product, operands);
            case Expression.Power power -> power(power, sizes[operands[0]]);
            default -> MONOMIAL;
        };
    }

    private Size sum(Expression sum, int[] operands) {
        if (Arrays.stream(operands).noneMatch(operand -> holdsSum[operand])) {
            Monomial[] monomials =
                    expander.terms(Graph.of(sum), (_, _) -> Optional.empty()).monomials();
            return new Size(monomials.length, dimension(monomials));
        }
        // The other summands may cancel as many of the largest one's terms as they have.
        DoubleSummaryStatistics counts = Arrays.stream(operands)
                .mapToDouble(operand -> sizes[operand].terms)
                .summaryStatistics();
        double left = 2 * counts.getMax() - counts.getSum();
        return new Size(Math.max(0, left), left > 1 ? 1 : 0);
    }

    /** Differences of exponents are independent if each brings in a variable that the earlier ones lack. */
    private static int dimension(Monomial[] monomials) {
        Monomial[] sorted = monomials.clone();
        Arrays.sort(sorted, Comparator.comparingInt(Monomial::size));
        Set<Integer> seen = new HashSet<>();
        int dimension = 0;
        for (int t = 1; t < sorted.length; t++) {
            int before = seen.size();
            for (Monomial monomial : List.of(sorted[0], sorted[t])) {
                for (int k = 0; k < monomial.size(); k++) {
                    int variable = monomial.variable(k);
                    if (sorted[0].exponentOf(variable) != sorted[t].exponentOf(variable)) {
                        seen.add(variable);
                    }
                }
            }
            dimension += seen.size() > before ? 1 : 0;
        }
        return dimension;
    }

    /** Counts multiply where the factors share no variable; otherwise any number of terms may cancel. */
    private Size product(Expression product, int[] factors) {
        Size result = MONOMIAL;
        BitSet used = new BitSet();
        for (int factor : factors) {
            Size next = sizes[factor];
            if (next.terms == 1 && !holdsSum[factor]) {
                continue;
            }
            double pairs = result.terms * next.terms;
            result = !used.intersects(variables[factor])
                    ? new Size(pairs, pairs == 0 ? 0 : result.dimension + next.dimension)
                    : new Size(Math.min(1, pairs), 0);
            require(result.terms, used.isEmpty() ? 0 : pairs, product);
            used.or(variables[factor]);
        }
        return result;
    }

    /** A power k of terms that span d dimensions has C(d + k, d) monomials or more; each step multiplies by the base. */
    private Size power(Expression.Power power, Size base) {
        int exponent = power.exponent();
        if (exponent <= 0 || base.terms <= 1) {
            return exponent == 0 ? MONOMIAL : base;
        }
        double terms = TermArithmetic.choose(base.dimension, exponent);
        require(terms, base.terms * TermArithmetic.choose(base.dimension + 1, exponent - 1), power);
        return new Size(terms, base.dimension);
    }

    private void require(double terms, double products, Expression place) {
        work += products;
        expander.at(place, () -> {
            TermArithmetic.requireTerms(terms);
            return Limits.requireWork(work);
        });
    }
}
