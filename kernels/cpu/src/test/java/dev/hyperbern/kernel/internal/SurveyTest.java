package dev.hyperbern.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.kernel.internal.vector.VectorSupport;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rounding bound rests on the largest entry, so no place in the input may escape the measure. */
class SurveyTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "3 5", "4 3 I6001", "2 23 I1501", "I2 3 I35003", "5 5 5 5 5 5 5", "3x2 2x3 I411 3x4 9"})
    void measuresEveryEntryOfEachInputInTurn(String shape) {
        SplittableRandom random = new SplittableRandom(1);
        List<Matrix> maps = BackendContract.maps(shape, random);
        double[] in = BackendContract.integers(Shapes.inputSize(maps), random);
        EntrySource source = (from, target, at, count) -> System.arraycopy(in, (int) from, target, at, count);
        Plan reference = ScalarBackend.INSTANCE.plan(maps);
        Workers workers = new Workers(2, Monitor.NONE);
        for (Survey survey : List.of(
                reference.survey(workers),
                Survey.around(reference, workers),
                ScalarBackend.TILED.skipping().plan(maps).survey(workers),
                VectorSupport.backend().skipping().plan(maps).survey(workers))) {
            // Each entry is smaller than the last, so that anything left over from an earlier run would show.
            double[] entries = {Double.NaN, Double.NEGATIVE_INFINITY, -4000, 3000, -2000, 1000};
            int[] places = {random.nextInt(in.length), in.length - 1, in.length - 1, 0, in.length / 2, in.length / 3};
            for (int run = 0; run < entries.length; run++) {
                double kept = in[places[run]];
                in[places[run]] = entries[run];
                // A longer array that is left over must not pass for a copy of the input.
                double[] stale = new double[in.length + 1];
                stale[in.length] = Double.NaN;
                Buffers.release(stale);
                double largest = run % 2 == 0 ? survey.run(in) : survey.run(source, in.length);
                assertThat(Double.valueOf(largest)).isEqualTo(Double.valueOf(Math.abs(entries[run])));
                if (Double.isFinite(largest)) {
                    Extremes expected = reference.extremes(in, Workers.SERIAL);
                    assertThat(survey.findings().min()).isEqualTo(expected.min());
                    assertThat(survey.findings().max()).isEqualTo(expected.max());
                }
                in[places[run]] = kept;
            }
        }
    }
}
