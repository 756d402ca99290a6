package dev.hyperbern.piece;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.Fixtures;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.batch.BatchReport;
import dev.hyperbern.batch.FileBounds;
import dev.hyperbern.batch.PolynomialBatch;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.ArrayFiles;
import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.search.SearchOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileBoundsTest {
    private static final Hyperbern HERE = Hyperbern.create().withBackend("scalar");
    private static final Polynomial SADDLE = Polynomial.parse("x*y - y^2/3 + 0.1");
    private static final int ROWS = 101;

    @TempDir
    Path folder;

    private final PlainCluster cluster = new PlainCluster(2);
    private final FileBounds files = HERE.withCluster(cluster).files();

    private Path saved(DoubleHypermatrix array) {
        ArrayFiles.write(array, folder.resolve("in.npy"));
        return folder.resolve("in.npy");
    }

    private double[] written(FileBounds.Task task) {
        task.write(folder.resolve("out.npy"));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.npy", "out.npy");
        return ArrayFiles.read(folder.resolve("out.npy")).toDoubles().data();
    }

    private static DoubleHypermatrix boxes() {
        SplittableRandom random = new SplittableRandom(1);
        double[] ends = new double[4 * ROWS];
        Arrays.setAll(ends, i -> i % 2 + random.nextDouble(-1, 0));
        return DoubleHypermatrix.wrap(new int[] {ROWS, 4}, ends);
    }

    private static DoubleHypermatrix polynomials() {
        return Fixtures.randomArray(new SplittableRandom(2), ROWS, 3, 4).toDoubles();
    }

    @Test
    void boxesGetTheBoundsThatTheyGetHere() {
        Path file = saved(boxes());
        Polynomial padded = Polynomial.of(DoubleHypermatrix.wrap(new int[] {3, 2}, new double[] {1, 2, -3, 0.1, 0, 0}));
        for (Polynomial p : List.of(SADDLE, padded)) {
            double[] expected = HERE.withElevation(1).boundOnBoxes(p, boxes()).data();
            assertThat(written(
                            HERE.withElevation(1).withCluster(cluster).files().onBoxes(p, file)))
                    .isEqualTo(expected);
            assertThat(written(HERE.withElevation(1).files().onBoxes(p, file))).isEqualTo(expected);
        }
        assertThat(cluster.pieces)
                .isEqualTo(2 * files.onBoxes(SADDLE, file).explain().pieces())
                .isGreaterThan(20);
    }

    @Test
    void polynomialsInAnyBasisGetTheirExactExtremesInChunks() {
        Path file = saved(polynomials());
        // This leaves room for a few rows at a time.
        cluster.heap = 64 * 14 * 3.5 / (0.45 * Runtime.getRuntime().maxMemory());
        for (String basis : List.of("power", "jacobi(1/3,0.5)@[-1/7,2]", "lagrange(lobatto)", "shifted(1e-30)")) {
            PolynomialBatch batch = PolynomialBatch.open(file).inBases(List.of(Basis.parse(basis)));
            Box box = batch.box("-1/3", "0.9");
            double[] ends = written(files.each(batch, box));
            assertThat(ends).isEqualTo(HERE.each(batch, box).toArray().data());
            if (basis.equals("power")) {
                for (int k = 0; k < ROWS; k++) {
                    Fixtures.assertTight(
                            new Interval(ends[2 * k], ends[2 * k + 1]), Fixtures.exactExtremes(batch.get(k), box));
                }
            }
        }
    }

    @Test
    void aToleranceAndItsLimitsReachEveryPiece() {
        PolynomialBatch batch = PolynomialBatch.open(saved(polynomials()));
        Box box = batch.box("-1", "1");
        SearchOptions options = SearchOptions.defaults().withTolerance(1e-2);
        assertThat(written(files.each(batch, box, options)))
                .isEqualTo(HERE.each(batch, box).subdivided(options).toArray().data());
        SearchOptions late = options.withTimeLimit(Duration.ZERO);
        BatchReport report = files.each(batch, box, late).write(folder.resolve("out.npy"));
        assertThat(report.unfinished())
                .isPositive()
                .isEqualTo(HERE.each(batch, box)
                        .subdivided(late)
                        .write(folder.resolve("out.npy"))
                        .unfinished());
    }

    @Test
    void decimalsAreRoundedOutwards() {
        files.onBoxes(SADDLE, saved(boxes())).write(folder.resolve("out.csv"));
        BigFraction[] decimals =
                ArrayFiles.read(folder.resolve("out.csv")).toRationals().data();
        double[] ends = HERE.boundOnBoxes(SADDLE, boxes()).data();
        for (int i = 0; i < ends.length; i++) {
            double outwards = decimals[i].subtract(Rationals.of(ends[i])).doubleValue() * (i % 2 == 0 ? -1 : 1);
            assertThat(outwards).isBetween(0.0, 1e-15);
        }
    }

    private void assertFails(FileBounds.Task task, Class<? extends Exception> kind, String message) throws IOException {
        Path out = Files.writeString(folder.resolve("out.csv"), "earlier");
        assertThatThrownBy(() -> task.write(out)).isInstanceOf(kind).hasMessageContaining(message);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.npy", "out.csv");
        assertThat(out).hasContent("earlier");
    }

    @Test
    void aFaultIsNamedByItsPlaceInTheFileAndLeavesNothing() throws IOException {
        DoubleHypermatrix boxes = boxes();
        boxes.data()[4 * 57 + 2] = 9;
        assertFails(files.onBoxes(SADDLE, saved(boxes)), InputException.class, "box 58, variable 2");
        DoubleHypermatrix polynomials = polynomials();
        polynomials.data()[12 * 57 + 6] = Double.NaN;
        PolynomialBatch batch = PolynomialBatch.open(saved(polynomials));
        assertFails(
                files.each(batch, batch.box("0", "1")), InputException.class, "in.npy: the entry at [57, 1, 2] is NaN");
    }

    @Test
    void aPartThatIsLostOrDamagedLeavesNothing() throws IOException {
        FileBounds.Task task = files.onBoxes(SADDLE, saved(boxes()));
        cluster.losing = 5;
        assertFails(task, BackendException.class, "lost 1 of the pieces");
        cluster.after = () -> {
            try (Stream<Path> parts = Files.find(
                    folder, 2, (path, _) -> path.getParent().toString().endsWith(".parts"))) {
                for (Path part : parts.toList()) {
                    Files.write(part, new byte[(int) Files.size(part)]);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        assertFails(task, BackendException.class, "does not hold what its piece wrote");
    }

    @Test
    void onlyRowsThatAPieceCanFindAreTaken() throws IOException {
        Path text = Files.writeString(folder.resolve("boxes.csv"), "0,1,0,1\n");
        assertThatThrownBy(() -> files.onBoxes(SADDLE, text)).hasMessageContaining("must be in a .npy file");
        assertThatThrownBy(() -> files.onBoxes(SADDLE, folder.resolve("none.npy")))
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> files.onBoxes(SADDLE, saved(polynomials()))).hasMessageContaining("shape [101, 3, 4]");
        PolynomialBatch held = PolynomialBatch.wrap(polynomials());
        assertThatThrownBy(() -> files.each(held, held.box("0", "1"))).hasMessageContaining("must be in a .npy file");
    }
}
