package dev.hyperbern.pruned.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A part's coefficient as a function of its index: a sum of terms, each a weight times a product of factors. A factor
 * belongs to one variable, and gives each of its rows a number in [-1, 1]. The weights are in a unit so small that
 * sums can be kept in 64-bit integers, where moving costs about is exact.
 */
final class FactoredTerms {
    /** The weights' sizes add up to under 2^57 units, which leaves room for sums of several such totals. */
    private static final int TOTAL_BITS = 56;

    /** Heuristic: centring may turn the terms into this many, and one term into this many. */
    private static final double MOST_CENTRED_TERMS = 400_000;

    private static final double MOST_PIECES = 64;

    /** For each variable, its number of rows. */
    final int[] rows;

    /** For each factor, its variable, its number in each row, and the terms that have it. */
    final int[] owners;

    final double[][] factors;
    final int[][] termsOf;

    /** For each variable, its factors. */
    final int[][] factorsOf;

    /** Term t has the factors in {@code members} from {@code firstMember[t]} up to the next term's first. */
    final int[] firstMember;

    final int[] members;
    final double[] weights;

    /** At least the distance of a value in units, however its products are ordered and cut off, from the true one. */
    final double error;

    private final int scale;

    /** A column of a variable's matrix, which is {@code size * (centre + radius * centred[row])}. */
    private record Column(int variable, double size, double[] scaled, double centre, double radius, int number) {
        static Column of(int variable, Matrix map, int exponent, int number) {
            double[] scaled = new double[map.rows()];
            double size = map.largestIn(exponent);
            double low = 1;
            double high = -1;
            for (int row = 0; row < scaled.length; row++) {
                scaled[row] = size == 0 ? 0 : map.get(row, exponent) / size;
                low = Math.min(low, scaled[row]);
                high = Math.max(high, scaled[row]);
            }
            double centre = (low + high) / 2;
            return new Column(variable, size, scaled, centre, Math.max(high - centre, centre - low), number);
        }

        double[] centred() {
            double[] centred = new double[scaled.length];
            Arrays.setAll(centred, row -> radius == 0 ? 0 : (scaled[row] - centre) / radius);
            return centred;
        }

        /** Factor 2n is column n as it is, and factor 2n + 1 the centred one. */
        int factor(boolean isCentred) {
            return 2 * number + (isCentred && centre != 0 ? 1 : 0);
        }
    }

    /**
     * @param centres whether to expand terms in three or more variables about the middle of their factors' ranges. That
     *     moves most of their weight into terms of one or two variables, which the search bounds far better.
     */
    FactoredTerms(Part part, boolean centres) {
        rows = Indices.rowsOf(part.maps());
        List<Column> columns = new ArrayList<>();
        Column[][] ofTerm = columns(part, columns);
        boolean affordable = centres
                && Arrays.stream(ofTerm).mapToDouble(FactoredTerms::pieces).sum() <= MOST_CENTRED_TERMS;
        TermSums sums = new TermSums();
        for (int t = 0; t < ofTerm.length; t++) {
            Column[] term = ofTerm[t];
            int[] chosen = new int[term.length];
            double weight = part.polynomial().values()[t];
            for (Column column : term) {
                weight *= column.size;
            }
            if (affordable && pieces(term) > 1) {
                addCentred(sums, term, 0, weight, chosen, 0);
            } else {
                Arrays.setAll(chosen, k -> term[k].factor(false));
                sums.add(Monomial.ofVariables(chosen, chosen.length), weight);
            }
        }
        Coefficients.Sparse terms = sums.build();
        weights = terms.values();
        scale = TOTAL_BITS
                - Math.getExponent(Arrays.stream(weights).map(Math::abs).sum());
        Arrays.setAll(weights, t -> Math.scalb(weights[t], scale));
        error = part.errorBound().after(8.0 * part.polynomial().arity() + sums.roundings() + weights.length / 4.0 + 4);

        int[][] uses = Monomial.occurrences(terms.monomials(), 2 * columns.size());
        int[] used =
                IntStream.range(0, uses.length).filter(f -> uses[f].length > 0).toArray();
        termsOf = Arrays.stream(used).mapToObj(f -> uses[f]).toArray(int[][]::new);
        int[] number = new int[uses.length];
        owners = new int[used.length];
        factors = new double[used.length][];
        for (int f = 0; f < used.length; f++) {
            Column column = columns.get(used[f] / 2);
            number[used[f]] = f;
            owners[f] = column.variable;
            factors[f] = used[f] % 2 == 0 ? column.scaled : column.centred();
        }
        factorsOf = Monomial.occurrences(
                Arrays.stream(owners).mapToObj(v -> Monomial.of(v, 1)).toArray(Monomial[]::new), rows.length);
        firstMember = new int[weights.length + 1];
        Arrays.setAll(firstMember, t -> t == 0 ? 0 : firstMember[t - 1] + terms.monomials()[t - 1].size());
        members = new int[firstMember[weights.length]];
        for (int t = 0; t < weights.length; t++) {
            for (int k = 0; k < terms.monomials()[t].size(); k++) {
                members[firstMember[t] + k] = number[terms.monomials()[t].variable(k)];
            }
        }
    }

    /** Each term's columns. They are also listed once each, in the order of their variables. */
    private static Column[][] columns(Part part, List<Column> all) {
        Monomial[] monomials = part.polynomial().monomials();
        Column[][] ofTerm = new Column[monomials.length][];
        Arrays.setAll(ofTerm, t -> new Column[monomials[t].size()]);
        int[] filled = new int[monomials.length];
        int[][] termsOf = Monomial.occurrences(monomials, part.maps().size());
        for (int v = 0; v < termsOf.length; v++) {
            Matrix map = part.maps().get(v);
            @Nullable Column[] byExponent = new Column[map.columns()];
            for (int t : termsOf[v]) {
                int exponent = monomials[t].exponent(filled[t]);
                Column column = byExponent[exponent];
                if (column == null) {
                    column = Column.of(v, map, exponent, all.size());
                    byExponent[exponent] = column;
                    all.add(column);
                }
                ofTerm[t][filled[t]++] = column;
            }
        }
        return ofTerm;
    }

    /** How many terms centring would make of this one; 1 if it is left alone. */
    private static double pieces(Column[] term) {
        double pieces = 1;
        for (Column column : term) {
            pieces *= column.centre == 0 ? 1 : 2;
        }
        return term.length > 2 && pieces <= MOST_PIECES ? pieces : 1;
    }

    private static void addCentred(TermSums sums, Column[] term, int from, double weight, int[] chosen, int count) {
        double rest = weight;
        int length = count;
        for (int k = from; k < term.length && rest != 0; k++) {
            if (term[k].centre != 0) {
                addCentred(sums, term, k + 1, rest * term[k].centre, chosen, length);
                rest *= term[k].radius;
            }
            chosen[length++] = term[k].factor(true);
        }
        sums.add(Monomial.ofVariables(chosen, length), rest);
    }

    /** The coefficient at an index, in units. */
    long valueAt(int[] index) {
        long sum = 0;
        for (int t = 0; t < weights.length; t++) {
            double product = weights[t];
            for (int k = firstMember[t]; k < firstMember[t + 1]; k++) {
                product *= factors[members[k]][index[owners[members[k]]]];
            }
            sum += (long) product;
        }
        return sum;
    }

    double fromUnits(long units) {
        return Math.scalb((double) units, -scale);
    }

    /** Values beyond any that the terms can take are clamped. */
    long toUnits(double value) {
        return (long) Math.clamp(Math.scalb(value, scale), -0x1p60, 0x1p60);
    }
}
