package dev.hyperbern.grid.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Wide;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Arrays of doubles on a back end. Scaling vectors and kernels are worked out in extended precision, then rounded. */
final class DoubleAlgebra extends Algebra<Wide> {
    DoubleAlgebra(Engine engine) {
        super(Fields.WIDE, engine);
    }

    @Override
    List<Wide> entries(Hypermatrix array) {
        double[] data = array.toDoubles().data();
        return field.vector(data.length, i -> Wide.of(data[i]));
    }

    @Override
    Hypermatrix wrap(int[] shape, List<Wide> entries) {
        return DoubleHypermatrix.wrap(shape, Wide.rounded(entries));
    }

    @Override
    Hypermatrix convolve(Hypermatrix array, int axis, List<Wide> taps, int lead) {
        double[] out = new double[array.size()];
        convolve(array.toDoubles(), axis, Wide.rounded(taps), lead, Convolution.Method.FASTEST, out);
        return DoubleHypermatrix.wrap(array.shape(), out);
    }

    void convolve(DoubleHypermatrix array, int axis, double[] taps, int lead, Convolution.Method method, double[] out) {
        Fibres fibres = fibres(array, axis);
        engine.convolver(flops(fibres, taps.length), 16.0 * out.length)
                .convolve(new Convolution(fibres, lead, method), taps, array.data(), out, engine.workers());
    }

    @Override
    Hypermatrix scale(Hypermatrix array, int axis, IntFunction<Wide> factor) {
        Fibres fibres = fibres(array, axis);
        double[] factors = Wide.rounded(field.vector(fibres.length(), factor));
        double[] in = array.toDoubles().data();
        double[] out = new double[in.length];
        Arrays.setAll(out, i -> in[i] * factors[i / fibres.inner() % fibres.length()]);
        return DoubleHypermatrix.wrap(array.shape(), out);
    }
}
