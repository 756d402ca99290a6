package dev.hyperbern.pruned.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Terms that share no variable with the rest, in variables numbered from 0.
 *
 * @param variables the numbers that these variables have in the whole polynomial
 * @param maps each variable's matrix, with only its live rows
 */
record Part(int[] variables, Coefficients.Sparse polynomial, List<Matrix> maps) {
    /** Splits the terms other than the constant into as many parts as possible. */
    static List<Part> of(Coefficients.Sparse polynomial, LiveRows rows) {
        Monomial[] monomials = polynomial.monomials();
        int[][] termsOf = Monomial.occurrences(monomials, rows.variables());
        int[] local = new int[rows.variables()];
        int[] found = new int[rows.variables()];
        int[] terms = new int[monomials.length];
        BitSet reached = new BitSet();
        BitSet taken = new BitSet();
        List<Part> parts = new ArrayList<>();
        for (int seed = 0; seed < local.length; seed++) {
            if (reached.get(seed) || termsOf[seed].length == 0) {
                continue;
            }
            int variableCount = 0;
            int termCount = 0;
            found[variableCount++] = seed;
            reached.set(seed);
            for (int next = 0; next < variableCount; next++) {
                for (int term : termsOf[found[next]]) {
                    if (taken.get(term)) {
                        continue;
                    }
                    taken.set(term);
                    terms[termCount++] = term;
                    for (int k = 0; k < monomials[term].size(); k++) {
                        int variable = monomials[term].variable(k);
                        if (!reached.get(variable)) {
                            reached.set(variable);
                            found[variableCount++] = variable;
                        }
                    }
                }
            }
            parts.add(
                    of(Arrays.copyOf(found, variableCount), Arrays.copyOf(terms, termCount), polynomial, rows, local));
        }
        return parts;
    }

    private static Part of(int[] variables, int[] terms, Coefficients.Sparse whole, LiveRows rows, int[] local) {
        Arrays.sort(variables);
        Arrays.sort(terms);
        List<Matrix> maps = new ArrayList<>(variables.length);
        for (int variable : variables) {
            local[variable] = maps.size();
            maps.add(rows.map(variable).selectRows(rows.of(variable)));
        }
        Monomial[] monomials = new Monomial[terms.length];
        double[] values = new double[terms.length];
        Arrays.setAll(monomials, t -> whole.monomials()[terms[t]].renumber(v -> local[v]));
        Arrays.setAll(values, t -> whole.values()[terms[t]]);
        return new Part(variables, new Coefficients.Sparse(monomials, values), maps);
    }

    ErrorBound errorBound() {
        return polynomial.errorBound(maps);
    }
}
