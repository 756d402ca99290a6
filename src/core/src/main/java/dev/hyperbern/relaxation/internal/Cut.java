package dev.hyperbern.relaxation.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** At which value of a variable or a sum to split a box, so that its relaxation tightens most. Any cut is sound; the choice is a heuristic. */
public record Cut(int column, double at) {
    /** Heuristic: the weight of a product's plain error beside what the multipliers say that it costs. */
    private static final double UNPRICED = 0.05;

    /** Heuristic: a cut stays this share of the width away from each end. */
    private static final double MARGIN = 0.2;

    /** Heuristic: an interval this many times wider than its solution's size is cut by orders of magnitude. */
    private static final double VAST = 1e3;

    /** Doubles cannot usefully cut an interval narrower than this share of its size. */
    private static final double NARROW = 1e-11;

    /** The variables and sums that occur in a product or a power. */
    public static int[] nonlinear(Lifting lifting) {
        BitSet involved = new BitSet();
        for (int column = lifting.columns() - 1; column >= lifting.variables(); column--) {
            Arrays.stream(operands(lifting.definition(column))).forEach(involved::set);
        }
        return involved.stream().filter(column -> isCuttable(lifting, column)).toArray();
    }

    private static boolean isCuttable(Lifting lifting, int column) {
        return column < lifting.variables() || lifting.definition(column) instanceof Definition.Sum;
    }

    private static int[] operands(Definition definition) {
        return switch (definition) {
            case Definition.Product(int left, int right) -> new int[] {left, right};
            case Definition.Power(int base, int _) -> new int[] {base};
            case Definition.Sum _ -> new int[0];
            case Definition.Applied applied -> applied.operands();
        };
    }

    /**
     * Each column is blamed for how far its value is from its definition, times its price. It passes the blame to its
     * operands, by how much of their first width they have left. Empty if no variable is to blame.
     */
    public static Optional<Cut> choose(
            Lifting lifting, Interval[] bounds, Interval[] first, LinearProgram.Result relaxed) {
        double[] x = relaxed.point();
        double[] errors = new double[x.length];
        double priced = Double.MIN_NORMAL;
        double plain = Double.MIN_NORMAL;
        for (int column = lifting.variables(); column < x.length; column++) {
            errors[column] = switch (lifting.definition(column)) {
                case Definition.Product(int left, int right) -> Math.abs(x[column] - x[left] * x[right]);
                case Definition.Power(int base, int exponent) -> Math.abs(x[column] - Math.pow(x[base], exponent));
                case Definition.Sum _ -> 0;
                case Definition.Applied applied -> error(applied, x[column], x);
            };
            errors[column] = errors[column] > 1e-13 * Intervals.magnitude(bounds[column]) ? errors[column] : 0;
            priced += errors[column] * relaxed.prices()[column];
            plain += errors[column] / (first[column].width() + Double.MIN_NORMAL);
        }
        double[] blame = new double[x.length];
        for (int column = x.length - 1; column >= lifting.variables(); column--) {
            blame[column] += errors[column] * relaxed.prices()[column] / priced
                    + UNPRICED * errors[column] / (first[column].width() + Double.MIN_NORMAL) / plain;
            passOn(blame, column, operands(lifting.definition(column)), bounds, first);
        }
        return IntStream.range(0, x.length)
                .filter(v -> isCuttable(lifting, v) && blame[v] > 0 && isWide(bounds[v]))
                .boxed()
                .max(Comparator.comparingDouble(v -> blame[v]))
                .map(v -> new Cut(v, place(bounds[v], x[v])));
    }

    private static double error(Definition.Applied applied, double value, double[] x) {
        Interval[] at = Arrays.stream(applied.operands())
                .mapToObj(j -> Intervals.point(x[j]))
                .toArray(Interval[]::new);
        Interval truth = applied.operator().enclose(at);
        return Intervals.isFinite(truth) ? Math.abs(value - Intervals.middle(truth)) : 0;
    }

    private static boolean isWide(Interval span) {
        return span.width() > NARROW * Intervals.magnitude(span) && span.width() > 1e-100;
    }

    private static void passOn(double[] blame, int column, int[] operands, Interval[] bounds, Interval[] first) {
        double[] shares = new double[operands.length];
        double total = Double.MIN_NORMAL;
        for (int k = 0; k < operands.length; k++) {
            Interval span = bounds[operands[k]];
            shares[k] = span.width()
                    / (Math.min(first[operands[k]].width(), 4 * Intervals.magnitude(span)) + Double.MIN_NORMAL);
            total += shares[k];
        }
        for (int k = 0; k < operands.length; k++) {
            blame[operands[k]] += blame[column] * shares[k] / total;
        }
    }

    private static double place(Interval span, double solution) {
        double nearest = Math.clamp(0, span.lower(), span.upper());
        double size = 1 + Math.abs(nearest);
        if (span.width() > VAST * size) {
            double far = Intervals.magnitude(span);
            boolean straddles = Math.min(-span.lower(), span.upper()) > size;
            return straddles ? 0 : Math.copySign(Math.sqrt(size * far), Intervals.middle(span));
        }
        return Math.clamp(solution, span.lower() + MARGIN * span.width(), span.upper() - MARGIN * span.width());
    }
}
