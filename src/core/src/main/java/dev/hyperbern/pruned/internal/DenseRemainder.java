package dev.hyperbern.pruned.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finishes a small network by the Matrix method, on the SIMD kernels. Several threads may share an instance. */
final class DenseRemainder {
    /** Heuristic: enumerating may cost as much as this many passes over the network, which is some tens of nodes. */
    private static final double PASSES = 100;

    /** Heuristic: the kernels do this many operations while the search reads one number. */
    private static final double FLOPS_PER_WORK = 20;

    /** Heuristic: what planning the kernels costs, in the search's measure of work. */
    private static final double OVERHEAD = 4000;

    /** A remainder of this many entries stays in the cache. */
    private static final double LARGEST = 1 << 17;

    private final Part part;
    private final Coefficients.Sparse polynomial;
    private final Engine engine;
    private final double gathering;
    private volatile boolean used;

    DenseRemainder(Part part, Engine engine) {
        this.part = part;
        polynomial = part.polynomial();
        this.engine = engine;
        gathering = OVERHEAD + (double) polynomial.values().length * polynomial.arity();
    }

    /** Whether enumerating costs no more than a few nodes would. Tables are bounded too well for it ever to pay. */
    boolean isWorthwhile(CostNetwork network) {
        double entries = 1;
        double passes = 0;
        for (int v = 0; v < network.variableCount && entries <= LARGEST; v++) {
            int length = Math.max(
                    network.valuesOf(v), part.maps().get(network.variables[v]).columns());
            entries *= length;
            passes += 2 * length;
        }
        return network.termCount > 0
                && entries <= LARGEST
                && gathering + entries * passes / FLOPS_PER_WORK <= PASSES * network.size();
    }

    /** Completes an index whose fixed variables are set to that of the least coefficient, and returns the work. */
    long solve(CostNetwork network, int[] index) {
        used = true;
        List<Matrix> maps = new ArrayList<>();
        for (int v = 0; v < network.variableCount; v++) {
            int[] rows = Arrays.copyOfRange(network.rows, network.firstValue[v], network.firstValue[v + 1]);
            maps.add(part.maps().get(network.variables[v]).selectRows(rows));
        }
        double flops = Shapes.flops(maps);
        Extremes found =
                engine.cpu("the pruned route", flops).plan(maps).extremes(gather(network, maps, index), Workers.SERIAL);
        int[] choice = Indices.unflatten(Indices.rowsOf(maps), found.minIndex());
        for (int v = 0; v < choice.length; v++) {
            index[network.variables[v]] = network.rows[network.firstValue[v] + choice[v]];
        }
        return (long) (gathering + flops / FLOPS_PER_WORK);
    }

    /** The power coefficients in the free variables. */
    private double[] gather(CostNetwork network, List<Matrix> maps, int[] index) {
        int[] strides = new int[index.length];
        int[] own = Indices.strides(Indices.columnsOf(maps));
        for (int v = 0; v < own.length; v++) {
            strides[network.variables[v]] = own[v];
        }
        double[] coefficients = new double[Shapes.inputSize(maps)];
        Monomial[] monomials = polynomial.monomials();
        for (int t = 0; t < monomials.length; t++) {
            double value = polynomial.values()[t];
            for (int k = 0; k < monomials[t].size(); k++) {
                int variable = monomials[t].variable(k);
                Matrix map = part.maps().get(variable);
                value *= strides[variable] > 0 ? 1 : map.get(index[variable], monomials[t].exponent(k));
            }
            coefficients[monomials[t].offset(strides)] += value;
        }
        return coefficients;
    }

    /** At least the amount by which an index found here can be worse than the best of its network. */
    double error() {
        double roundings = ErrorBound.roundings(part.maps()) + 2.0 * polynomial.arity() + polynomial.values().length;
        return used ? 2 * part.errorBound().after(roundings) : 0;
    }
}
