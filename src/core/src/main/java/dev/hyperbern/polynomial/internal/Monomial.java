package dev.hyperbern.polynomial.internal;

import dev.hyperbern.error.internal.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A product of powers of numbered variables. Only the variables that occur are stored, in increasing order. */
public final class Monomial implements Comparable<Monomial> {
    public static final Monomial ONE = new Monomial(new long[0]);

    /** Each holds a variable in its high half and the exponent in its low half. */
    private final long[] powers;

    private Monomial(long[] powers) {
        this.powers = powers;
    }

    public static Monomial of(int variable, int exponent) {
        return exponent == 0 ? ONE : new Monomial(new long[] {pack(variable, exponent)});
    }

    /** From one exponent for each variable. */
    public static Monomial of(int[] exponents) {
        long[] powers = new long[exponents.length];
        int count = 0;
        for (int variable = 0; variable < exponents.length; variable++) {
            if (exponents[variable] > 0) {
                powers[count++] = pack(variable, exponents[variable]);
            }
        }
        return new Monomial(Arrays.copyOf(powers, count));
    }

    /** The product of the first few of these variables, which are in increasing order. */
    public static Monomial ofVariables(int[] variables, int count) {
        long[] powers = new long[count];
        for (int k = 0; k < count; k++) {
            powers[k] = pack(variables[k], 1);
        }
        return new Monomial(powers);
    }

    /** For each variable, the places of the monomials that have it, in increasing order. */
    public static int[][] occurrences(Monomial[] monomials, int variables) {
        int[] counts = new int[variables];
        for (Monomial monomial : monomials) {
            for (int k = 0; k < monomial.size(); k++) {
                counts[monomial.variable(k)]++;
            }
        }
        int[][] places = new int[variables][];
        Arrays.setAll(places, v -> new int[counts[v]]);
        for (int t = monomials.length - 1; t >= 0; t--) {
            for (int k = 0; k < monomials[t].size(); k++) {
                places[monomials[t].variable(k)][--counts[monomials[t].variable(k)]] = t;
            }
        }
        return places;
    }

    private static long pack(int variable, int exponent) {
        return (long) variable << 32 | Limits.requireDegree(exponent);
    }

    public static Monomial product(List<Monomial> factors) {
        int length = 0;
        for (Monomial factor : factors) {
            length += factor.size();
        }
        long[] all = new long[length];
        for (Monomial factor : factors) {
            length -= factor.size();
            System.arraycopy(factor.powers, 0, all, length, factor.size());
        }
        return merged(all);
    }

    private static Monomial merged(long[] powers) {
        Arrays.sort(powers);
        int count = 0;
        for (long power : powers) {
            if (count > 0 && powers[count - 1] >> 32 == power >> 32) {
                powers[count - 1] = pack((int) (power >> 32), (int) powers[count - 1] + (int) power);
            } else {
                powers[count++] = power;
            }
        }
        return new Monomial(count == powers.length ? powers : Arrays.copyOf(powers, count));
    }

    public Monomial times(Monomial other) {
        return product(List.of(this, other));
    }

    public Monomial pow(int exponent) {
        long[] raised = new long[exponent == 0 ? 0 : size()];
        Arrays.setAll(raised, k -> pack(variable(k), exponent(k) * exponent));
        return new Monomial(raised);
    }

    /** The same powers of renumbered variables. */
    public Monomial renumber(IntUnaryOperator number) {
        long[] moved = new long[size()];
        Arrays.setAll(moved, k -> pack(number.applyAsInt(variable(k)), exponent(k)));
        return merged(moved);
    }

    /** This monomial with one variable's exponent replaced. */
    public Monomial with(int variable, int exponent) {
        long[] kept = new long[size() + 1];
        int count = 0;
        for (long power : powers) {
            if (power >> 32 != variable) {
                kept[count++] = power;
            }
        }
        if (exponent > 0) {
            kept[count++] = pack(variable, exponent);
        }
        return merged(Arrays.copyOf(kept, count));
    }

    /** This monomial with some variables left out. */
    public Monomial without(IntPredicate isLeftOut) {
        long[] kept = new long[size()];
        int count = 0;
        for (int k = 0; k < kept.length; k++) {
            if (!isLeftOut.test(variable(k))) {
                kept[count++] = powers[k];
            }
        }
        return count == kept.length ? this : count == 0 ? ONE : new Monomial(Arrays.copyOf(kept, count));
    }

    /** The number of variables that occur. */
    public int size() {
        return powers.length;
    }

    public int variable(int k) {
        return (int) (powers[k] >> 32);
    }

    public int exponent(int k) {
        return (int) powers[k];
    }

    public int exponentOf(int variable) {
        for (long power : powers) {
            if (power >> 32 == variable) {
                return (int) power;
            }
        }
        return 0;
    }

    public int totalDegree() {
        int degree = 0;
        for (long power : powers) {
            degree += (int) power;
        }
        return degree;
    }

    public boolean isSquare() {
        return Arrays.stream(powers).allMatch(power -> power % 2 == 0);
    }

    /** The quotient, if the divisor divides this monomial. */
    public Optional<Monomial> over(Monomial divisor) {
        Monomial quotient = this;
        for (int k = 0; k < divisor.size(); k++) {
            int left = exponentOf(divisor.variable(k)) - divisor.exponent(k);
            if (left < 0) {
                return Optional.empty();
            }
            quotient = quotient.with(divisor.variable(k), left);
        }
        return Optional.of(quotient);
    }

    /** The flat index of this monomial's coefficient, given each variable's stride. */
    public int offset(int[] strides) {
        int offset = 0;
        for (int k = 0; k < size(); k++) {
            offset += strides[variable(k)] * exponent(k);
        }
        return offset;
    }

    /** Lexicographic order, in which earlier variables and higher powers are greater. */
    @Override
    public int compareTo(Monomial other) {
        for (int k = 0; k < Math.min(size(), other.size()); k++) {
            if (powers[k] != other.powers[k]) {
                return variable(k) != other.variable(k)
                        ? other.variable(k) - variable(k)
                        : exponent(k) - other.exponent(k);
            }
        }
        return size() - other.size();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Monomial that && Arrays.equals(powers, that.powers);
    }

    /** Arrays.hashCode would make small variables and exponents collide by the thousand. */
    @Override
    public int hashCode() {
        long hash = 0;
        for (long power : powers) {
            hash = (Long.rotateLeft(hash, 23) + power) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 32);
    }
}
