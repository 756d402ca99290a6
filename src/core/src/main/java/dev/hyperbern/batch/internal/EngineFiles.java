package dev.hyperbern.batch.internal;

import dev.hyperbern.batch.FileBounds;
import dev.hyperbern.batch.PolynomialBatch;
import dev.hyperbern.batch.internal.PolynomialRows.Goal;
import dev.hyperbern.batch.internal.PolynomialRows.Variable;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.io.internal.NpyArray;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.piece.Cluster;
import dev.hyperbern.piece.internal.SharedFile;
import dev.hyperbern.piece.internal.ThisMachine;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.range.Strategy;
import dev.hyperbern.range.internal.BoxBatch;
import dev.hyperbern.search.SearchOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@link FileBounds} on an engine that is made afresh for each call, so that each has its own progress. */
public record EngineFiles(
        int elevation,
        Strategy strategy,
        Supplier<Engine> engines,
        @Nullable Cluster cluster) implements FileBounds {
    private static final String ONLY_NPY =
            " must be in a .npy file, with no integer beyond 2^53, so that each piece can read its own rows";

    @Override
    public Task onBoxes(Polynomial polynomial, Path boxes) {
        NpyArray array = Files.exists(boxes) && !InputFiles.isNpy(boxes) ? null : NpyArray.open(boxes);
        if (array == null || !array.fitsDoubles()) {
            throw new InputException(boxes + ": the boxes" + ONLY_NPY);
        }
        BoxBatch.requireShape(array.shape(), polynomial.variables().size());
        Rows rows = BoxRows.of(Representation.of(polynomial), elevation, strategy);
        return task(SharedFile.behind(array).orElseThrow(), array.shape(), "boxes", () -> rows);
    }

    @Override
    public Task each(PolynomialBatch batch, Box box) {
        return each(StoredBatch.of(batch), box, Optional.empty());
    }

    @Override
    public Task each(PolynomialBatch batch, Box box, SearchOptions options) {
        return each(StoredBatch.of(batch), box, Optional.of(options));
    }

    private Task each(StoredBatch batch, Box box, Optional<SearchOptions> options) {
        SharedFile file =
                SharedFile.behind(batch.entries()).orElseThrow(() -> new InputException("the polynomials" + ONLY_NPY));
        List<Variable> variables =
                batch.axes(box, elevation).stream().map(Variable::of).toList();
        return task(file, batch.entries().shape(), "polynomials", () -> {
            Goal goal = options.map(Goal::startingNow).orElse(null);
            return new PolynomialRows(batch.entries().origin(), variables, elevation, strategy, goal);
        });
    }

    private Task task(SharedFile file, int[] shape, String noun, Supplier<Rows> rows) {
        Cluster machines = cluster != null
                ? cluster
                : new ThisMachine(engines.get().workers().threads());
        return new FileTask(file, shape, noun, rows, engines, machines);
    }
}
