package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.Remedy;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.piece.Finding;
import dev.hyperbern.piece.Job;
import dev.hyperbern.piece.Share;
import dev.hyperbern.piece.internal.Choices;
import dev.hyperbern.piece.internal.PlainMatrices;
import dev.hyperbern.piece.internal.PlainMonomials;
import dev.hyperbern.piece.internal.SharedFile;
import dev.hyperbern.range.Strategy;
import java.io.Serializable;
import java.util.List;

/** The streamed route in pieces. A piece is the number of a block of the patch, which is streamed as any patch is. */
record SlabJob(Input input, PlainMatrices maps, PatchCut cut, Choices choices) implements Job<Long, SlabJob.Extremes> {
    /** An array of more entries is too large to send to every machine. */
    private static final double MOST_SENT = 1 << 25;

    /**
     * The computed extremes of a block, which are not yet widened for rounding.
     *
     * @param largest the greatest absolute value in an array of coefficients; 0 for terms
     */
    record Extremes(Located found, double largest, String backend) implements Finding {}

    /** The coefficients as plain data. */
    sealed interface Input extends Serializable {
        Coefficients restore();

        static Input of(Coefficients coefficients) {
            return switch (coefficients) {
                case Coefficients.Sparse sparse -> new AsTerms(PlainMonomials.of(sparse.monomials()), sparse.values());
                case Coefficients.Dense dense ->
                    SharedFile.behind(dense.source()).<Input>map(AsFile::new).orElseGet(() -> AsArray.of(dense));
            };
        }
    }

    private record AsTerms(PlainMonomials monomials, double[] values) implements Input {
        @Override
        public Coefficients restore() {
            return new Coefficients.Sparse(monomials.restore(), values);
        }
    }

    private record AsFile(SharedFile file) implements Input {
        @Override
        public Coefficients restore() {
            return new Coefficients.Dense(file.open());
        }
    }

    private record AsArray(int[] shape, double[] entries) implements Input {
        static AsArray of(Coefficients.Dense dense) {
            double size = Indices.count(dense.source().shape());
            if (size > MOST_SENT) {
                throw new LimitException(
                        "an array of " + Quantities.count(size) + " entries is too large to send to a cluster, which"
                                + " reads one itself from a file of doubles in C order",
                        List.of(Remedy.NPY_FILE));
            }
            return new AsArray(dense.source().shape(), dense.source().toArray());
        }

        @Override
        public Coefficients restore() {
            return new Coefficients.Dense(DoubleSource.of(shape, entries));
        }
    }

    @Override
    public Extremes run(Long block, Share share) {
        return choices.within(share, engine -> extremes(block, engine));
    }

    private Extremes extremes(long block, Engine engine) {
        Coefficients coefficients = input.restore();
        List<Matrix> rows = cut.restrict(maps.restore(), block);
        Route route = Planner.choose(coefficients, rows, Strategy.STREAMED, engine);
        Located own = route.run(engine.workers());
        int[] minIndex = cut.inPatch(own.minIndex(), block);
        int[] maxIndex = cut.inPatch(own.maxIndex(), block);
        double largest = coefficients instanceof Coefficients.Dense dense
                ? dense.largest().get()
                : 0;
        return new Extremes(new Located(own.min(), minIndex, own.max(), maxIndex), largest, route.backendName());
    }
}
