package dev.hyperbern.grid.internal;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.convolution.Residues;
import dev.hyperbern.kernel.internal.convolution.ThreePrimes;
import dev.hyperbern.number.internal.PrimeField;
import java.util.List;
import java.util.function.IntFunction;

/** Arrays of residues on a back end. */
final class ModularAlgebra extends Algebra<Integer> {
    private final int prime;

    ModularAlgebra(PrimeField field, Engine engine) {
        super(field, engine);
        prime = field.prime();
    }

    private int[] residues(Hypermatrix array) {
        return array instanceof ModularHypermatrix own && own.modulus() == prime
                ? own.data()
                : ModularHypermatrix.of(array, prime).data();
    }

    @Override
    List<Integer> entries(Hypermatrix array) {
        int[] residues = residues(array);
        return field.vector(residues.length, i -> residues[i]);
    }

    @Override
    Hypermatrix wrap(int[] shape, List<Integer> entries) {
        return ModularHypermatrix.wrap(shape, prime, PrimeField.unbox(entries));
    }

    @Override
    Hypermatrix convolve(Hypermatrix array, int axis, List<Integer> taps, int lead) {
        Fibres fibres = fibres(array, axis);
        if (fibres.length() > ThreePrimes.LONGEST / 2) {
            throw new LimitException("an axis of " + fibres.length() + " residues is above the limit of 2^25");
        }
        int[] out = new int[array.size()];
        Convolution convolution = new Convolution(fibres, lead, Convolution.Method.FASTEST);
        engine.convolver(4 * flops(fibres, taps.size()), 8.0 * out.length)
                .convolve(convolution, PrimeField.unbox(taps), prime, residues(array), out, engine.workers());
        return ModularHypermatrix.wrap(array.shape(), prime, out);
    }

    @Override
    Hypermatrix scale(Hypermatrix array, int axis, IntFunction<Integer> factor) {
        Fibres fibres = fibres(array, axis);
        int[] factors = PrimeField.unbox(field.vector(fibres.length(), factor));
        int[] in = residues(array);
        int[] out = new int[in.length];
        for (int i = 0, k = 0, column = 0; i < in.length; i++) {
            out[i] = Residues.multiply(in[i], factors[k], prime);
            if (++column == fibres.inner()) {
                column = 0;
                k = k + 1 == factors.length ? 0 : k + 1;
            }
        }
        return ModularHypermatrix.wrap(array.shape(), prime, out);
    }
}
