package dev.hyperbern.polynomial.internal;

import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A sum of distinct monomials with exact non-zero coefficients. The arrays are never changed. */
public record Terms(Monomial[] monomials, BigFraction[] coefficients) {
    /** Heuristic: a point's common denominator is a burden from this length, and at this many times the need. */
    private static final int LONG_BITS = 512;

    private static final double LOPSIDED = 8;

    public static final Terms ZERO = new Terms(new Monomial[0], new BigFraction[0]);
    public static final Terms ONE = of(BigFraction.ONE);

    public static Terms of(Monomial monomial, BigFraction coefficient) {
        return coefficient.signum() == 0 ? ZERO : new Terms(new Monomial[] {monomial}, new BigFraction[] {coefficient});
    }

    public static Terms of(BigFraction constant) {
        return of(Monomial.ONE, constant);
    }

    public static Terms variable(int variable) {
        return of(Monomial.of(variable, 1), BigFraction.ONE);
    }

    public int size() {
        return monomials.length;
    }

    public void forEach(BiConsumer<Monomial, BigFraction> action) {
        for (int t = 0; t < size(); t++) {
            action.accept(monomials[t], coefficients[t]);
        }
    }

    /** Equal for two lists of the same terms, in any order. */
    public Map<Monomial, BigFraction> byMonomial() {
        Map<Monomial, BigFraction> map = HashMap.newHashMap(size());
        forEach(map::put);
        return map;
    }

    /** The terms whose monomials pass a test. */
    public Terms select(Predicate<Monomial> test) {
        int[] kept =
                IntStream.range(0, size()).filter(t -> test.test(monomials[t])).toArray();
        return new Terms(
                Arrays.stream(kept).mapToObj(t -> monomials[t]).toArray(Monomial[]::new),
                Arrays.stream(kept).mapToObj(t -> coefficients[t]).toArray(BigFraction[]::new));
    }

    /** For each power of a variable that occurs, the polynomial in the other variables that multiplies it. */
    public NavigableMap<Integer, Terms> byPowerOf(int variable) {
        Map<Integer, Builder> sums = new HashMap<>();
        for (int t = 0; t < size(); t++) {
            sums.computeIfAbsent(monomials[t].exponentOf(variable), _ -> new Builder())
                    .add(monomials[t].with(variable, 0), coefficients[t]);
        }
        NavigableMap<Integer, Terms> parts = new TreeMap<>();
        sums.forEach((power, sum) -> parts.put(power, sum.build()));
        return parts;
    }

    /** The places of the terms, with higher powers of earlier variables first. */
    List<Integer> descending() {
        Comparator<Integer> descending = (a, b) -> monomials[b].compareTo(monomials[a]);
        return IntStream.range(0, size()).boxed().sorted(descending).toList();
    }

    /** The terms as a formula. */
    public Expression expression(List<String> names) {
        List<Expression> summands = new ArrayList<>(size());
        forEach((monomial, value) -> {
            List<Expression> factors = new ArrayList<>(value.isOne() ? List.of() : List.of(Expression.of(value)));
            for (int k = 0; k < monomial.size(); k++) {
                factors.add(new Expression.Variable(names.get(monomial.variable(k)), 0).pow(monomial.exponent(k)));
            }
            summands.add(Expression.product(factors));
        });
        return Expression.sum(summands);
    }

    /** Contains every value on a box. */
    public Interval enclose(IntFunction<Interval> box) {
        Interval sum = Intervals.ZERO;
        for (int t = 0; t < size(); t++) {
            Interval product = Intervals.around(coefficients[t]);
            for (int k = 0; k < monomials[t].size(); k++) {
                product = Intervals.multiply(
                        product, Intervals.power(box.apply(monomials[t].variable(k)), monomials[t].exponent(k)));
            }
            sum = Intervals.add(sum, product);
        }
        return sum;
    }

    public int[] degrees(int variables) {
        int[] degrees = new int[variables];
        for (Monomial monomial : monomials) {
            for (int k = 0; k < monomial.size(); k++) {
                degrees[monomial.variable(k)] = Math.max(degrees[monomial.variable(k)], monomial.exponent(k));
            }
        }
        return degrees;
    }

    /** The highest degree that any of the polynomials has in each variable. */
    public static int[] degrees(List<Terms> polynomials, int variables) {
        return new Terms(monomialsOf(polynomials), new BigFraction[0]).degrees(variables);
    }

    public static Monomial[] monomialsOf(List<Terms> polynomials) {
        return polynomials.stream()
                .flatMap(terms -> Arrays.stream(terms.monomials))
                .toArray(Monomial[]::new);
    }

    /** The variables that occur. */
    public BitSet variables() {
        BitSet variables = new BitSet();
        for (Monomial monomial : monomials) {
            for (int k = 0; k < monomial.size(); k++) {
                variables.set(monomial.variable(k));
            }
        }
        return variables;
    }

    public int totalDegree() {
        return Arrays.stream(monomials).mapToInt(Monomial::totalDegree).max().orElse(0);
    }

    public boolean isLinear() {
        return totalDegree() <= 1;
    }

    public boolean isConstant() {
        return size() == 0 || (size() == 1 && monomials[0].size() == 0);
    }

    /** These terms with one variable replaced by a number. */
    public Terms substitute(int variable, BigFraction value) {
        Builder builder = new Builder();
        for (int t = 0; t < size(); t++) {
            int exponent = monomials[t].exponentOf(variable);
            if (exponent == 0) {
                builder.add(monomials[t], coefficients[t]);
            } else {
                builder.add(monomials[t].with(variable, 0), coefficients[t].multiply(value.pow(exponent)));
            }
        }
        return builder.build();
    }

    public boolean isMultipleOfVariable() {
        return size() == 1 && monomials[0].size() == 1 && monomials[0].exponent(0) == 1;
    }

    public BigFraction constant() {
        return coefficient(Monomial.ONE);
    }

    public BigFraction coefficient(Monomial monomial) {
        int at = Arrays.asList(monomials).indexOf(monomial);
        return at < 0 ? BigFraction.ZERO : coefficients[at];
    }

    /** The length of the longest coefficient. */
    public int bits() {
        return Arrays.stream(coefficients).mapToInt(Rationals::bits).max().orElse(0);
    }

    public double[] rounded() {
        return Arrays.stream(coefficients).mapToDouble(Rounding::nearest).toArray();
    }

    public Terms plus(BigFraction constant) {
        return new Builder().add(this).add(Monomial.ONE, constant).build();
    }

    public Terms times(Monomial monomial, BigFraction factor) {
        int size = factor.signum() == 0 ? 0 : size();
        Terms product = new Terms(new Monomial[size], new BigFraction[size]);
        for (int t = 0; t < size; t++) {
            product.monomials[t] = monomials[t].times(monomial);
            product.coefficients[t] = coefficients[t].multiply(factor);
        }
        return product;
    }

    public Terms derivative(int variable) {
        Builder builder = new Builder();
        for (int t = 0; t < size(); t++) {
            int exponent = monomials[t].exponentOf(variable);
            if (exponent > 0) {
                builder.add(monomials[t].with(variable, exponent - 1), coefficients[t].multiply(exponent));
            }
        }
        return builder.build();
    }

    public Terms negate() {
        return new Terms(
                monomials, Arrays.stream(coefficients).map(BigFraction::negate).toArray(BigFraction[]::new));
    }

    /** The terms with every coefficient made positive. */
    public Terms abs() {
        return new Terms(
                monomials, Arrays.stream(coefficients).map(BigFraction::abs).toArray(BigFraction[]::new));
    }

    public Terms renumber(IntUnaryOperator number) {
        return new Terms(Arrays.stream(monomials).map(m -> m.renumber(number)).toArray(Monomial[]::new), coefficients);
    }

    /** The exact value. It is summed over one common denominator, to spare a reduction for every term. */
    public BigFraction evaluate(BigFraction[] point) {
        BigInteger common = Rationals.commonDenominator(coefficients);
        int[] used = variables().stream().toArray();
        BigInteger scale = Rationals.commonDenominator(
                Arrays.stream(used).mapToObj(v -> point[v]).toArray(BigFraction[]::new));
        if (isLopsided(point, scale)) {
            return evaluateApart(point, common);
        }
        BigInteger[] scaled = new BigInteger[point.length];
        for (int v : used) {
            scaled[v] = Rationals.over(scale, point[v]);
        }
        TreeMap<Integer, BigInteger> byDegree = new TreeMap<>(Map.of(0, BigInteger.ZERO));
        for (int t = 0; t < size(); t++) {
            BigInteger product = Rationals.over(common, coefficients[t]);
            for (int k = 0; k < monomials[t].size(); k++) {
                product = product.multiply(scaled[monomials[t].variable(k)].pow(monomials[t].exponent(k)));
            }
            byDegree.merge(monomials[t].totalDegree(), product, BigInteger::add);
        }
        BigInteger sum = BigInteger.ZERO;
        int reached = 0;
        for (Map.Entry<Integer, BigInteger> part : byDegree.entrySet()) {
            sum = sum.multiply(scale.pow(part.getKey() - reached)).add(part.getValue());
            reached = part.getKey();
        }
        return BigFraction.of(sum, common.multiply(scale.pow(reached)));
    }

    /** Whether a long denominator of low degree would be raised to another variable's high one, as in t*x^1000. */
    private boolean isLopsided(BigFraction[] point, BigInteger scale) {
        if (scale.bitLength() < LONG_BITS) {
            return false;
        }
        int[] degrees = degrees(point.length);
        double apart = variables().stream()
                .mapToDouble(
                        v -> (double) degrees[v] * point[v].getDenominator().bitLength())
                .sum();
        return (double) totalDegree() * scale.bitLength() > LOPSIDED * apart;
    }

    /** The value over the product of each coordinate's denominator to its own degree. */
    private BigFraction evaluateApart(BigFraction[] point, BigInteger common) {
        int[] degrees = degrees(point.length);
        BigInteger whole = variables().stream()
                .mapToObj(v -> point[v].getDenominator().pow(degrees[v]))
                .reduce(BigInteger.ONE, BigInteger::multiply);
        BigInteger sum = BigInteger.ZERO;
        for (int t = 0; t < size(); t++) {
            BigInteger above = Rationals.over(common, coefficients[t]);
            BigInteger below = BigInteger.ONE;
            for (int k = 0; k < monomials[t].size(); k++) {
                BigFraction coordinate = point[monomials[t].variable(k)];
                above = above.multiply(coordinate.getNumerator().pow(monomials[t].exponent(k)));
                below = below.multiply(coordinate.getDenominator().pow(monomials[t].exponent(k)));
            }
            sum = sum.add(above.multiply(whole.divide(below)));
        }
        return BigFraction.of(sum, common.multiply(whole));
    }

    /** Text that the parser reads back, highest terms first. */
    public String format(List<String> names, Function<BigFraction, String> number) {
        StringBuilder text = new StringBuilder();
        for (int t : descending()) {
            boolean negative = coefficients[t].signum() < 0;
            text.append(text.isEmpty() ? (negative ? "-" : "") : (negative ? " - " : " + "));
            StringJoiner factors = new StringJoiner("*");
            if (monomials[t].size() == 0 || !coefficients[t].abs().equals(BigFraction.ONE)) {
                factors.add(number.apply(coefficients[t].abs()));
            }
            for (int k = 0; k < monomials[t].size(); k++) {
                int exponent = monomials[t].exponent(k);
                factors.add(names.get(monomials[t].variable(k)) + (exponent > 1 ? "^" + exponent : ""));
            }
            text.append(factors);
        }
        return text.isEmpty() ? "0" : text.toString();
    }

    /** Collects terms, merging those with equal monomials. */
    public static final class Builder {
        private final Map<Monomial, BigFraction> sums = new LinkedHashMap<>();
        private double work;

        /** What merging long fractions has cost so far; see {@link Limits#WORK}. */
        double work() {
            return work;
        }

        public Builder add(Monomial monomial, BigFraction coefficient) {
            BigFraction before = sums.get(monomial);
            BigFraction sum = before == null ? coefficient : before.add(coefficient);
            sums.put(monomial, sum);
            if (before != null) {
                work += Rationals.reductionCost(sum);
                Limits.requireBits(Rationals.bits(sum));
            }
            return this;
        }

        public Builder add(Terms terms) {
            terms.forEach(this::add);
            return this;
        }

        public int size() {
            return sums.size();
        }

        public Terms build() {
            sums.values().removeIf(coefficient -> coefficient.signum() == 0);
            return new Terms(
                    sums.keySet().toArray(new Monomial[0]), sums.values().toArray(new BigFraction[0]));
        }
    }
}
