package dev.hyperbern.kernel.internal.device;

import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.convolution.ComplexTile;
import dev.hyperbern.kernel.internal.convolution.ResidueTile;
import dev.hyperbern.kernel.internal.convolution.Residues;
import dev.hyperbern.kernel.internal.convolution.Twiddles;
import dev.hyperbern.kernel.internal.device.TransformKernel.Direction;
import dev.hyperbern.kernel.internal.scalar.ScalarButterflies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** The launches that convolve one tile of columns, whose width is a power of two. */
record ConvolutionPrograms(Convolution convolution, int width, DeviceLimits limits) {
    /** The operations of a radix-2 stage for each entry; about the same for residues as for complex numbers. */
    private static final int STAGE_OPERATIONS = 5;

    /** The entries of a transform's tile for each thread, beyond which the kernel's text grows too long. */
    private static final int ENTRIES_PER_THREAD = 16;

    /** Where a transform's factors start among the constants; see {@link TransformKernel}. */
    private record Tables(int root, int forward, int backward, int spectrum, int prime) {}

    /** One launch's stages, from the bit {@code lowest} of the flat index up. */
    private record Span(Direction direction, int lowest, int stages) {}

    Program direct(double[] taps) {
        ProgramBuilder builder = builder(TransformArithmetic.COMPLEX);
        return direct(builder, TransformArithmetic.COMPLEX, taps.length, builder.addNumbers(taps), 0);
    }

    Program direct(int[] taps, int prime) {
        ProgramBuilder builder = builder(TransformArithmetic.MODULAR);
        return direct(
                builder, TransformArithmetic.MODULAR, taps.length, builder.addIntegers(prepared(taps, prime)), prime);
    }

    private int size() {
        return convolution.fibres().length() * width;
    }

    private ProgramBuilder builder(TransformArithmetic arithmetic) {
        return new ProgramBuilder(limits, arithmetic.entry(), size());
    }

    private Program direct(ProgramBuilder builder, TransformArithmetic arithmetic, int taps, int at, int prime) {
        int length = convolution.fibres().length();
        builder.launch(
                new DirectSumKernel(arithmetic, limits.threads()).kernel(),
                arithmetic.buffers(Program.INPUT),
                Program.OUTPUT,
                size(),
                Math.ceilDiv(size(), limits.threads()),
                new Program.Cost(2.0 * size() * Math.min(taps, length), (double)
                        arithmetic.entry().bytes(2L * size())),
                width,
                length,
                taps,
                convolution.lead(),
                at,
                prime);
        return builder.build(false);
    }

    /** The taps are one column, so the host transforms them. */
    Program transform(double[] taps) {
        ComplexTile spectrum = ComplexTile.spectrum(convolution, taps, ScalarButterflies.INSTANCE, Workers.SERIAL);
        int rows = spectrum.real().length;
        double[] factors = new double[2 * rows];
        Arrays.setAll(factors, k -> (k % 2 == 0 ? spectrum.real() : spectrum.imaginary())[k / 2]);
        ProgramBuilder builder = builder(TransformArithmetic.COMPLEX);
        int roots = builder.addNumbers(Arrays.copyOf(Twiddles.complex(rows), 3 * rows));
        Tables tables = new Tables(Twiddles.RIGHT_ANGLE, roots, roots, builder.addNumbers(factors), 0);
        return transform(builder, TransformArithmetic.COMPLEX, rows, tables);
    }

    Program transform(int[] taps, int prime) {
        int[] spectrum = ResidueTile.spectrum(convolution, taps, prime, ScalarButterflies.INSTANCE, Workers.SERIAL);
        int rows = spectrum.length;
        Twiddles.Modular roots = Twiddles.modular(prime, rows);
        ProgramBuilder builder = builder(TransformArithmetic.MODULAR);
        Tables tables = new Tables(
                0,
                builder.addIntegers(pairs(Arrays.stream(roots.forward(), 0, rows / 2))),
                builder.addIntegers(pairs(Arrays.stream(roots.backward(), 0, rows / 2))),
                builder.addIntegers(prepared(spectrum, prime)),
                prime);
        return transform(builder, TransformArithmetic.MODULAR, rows, tables);
    }

    private Program transform(ProgramBuilder builder, TransformArithmetic arithmetic, int rows, Tables tables) {
        long room = Entry.DOUBLE.bytes(limits.tileSize()) / arithmetic.entry().bytes(arithmetic.parts());
        int tileBits = log(Math.min((int) room, ENTRIES_PER_THREAD * limits.threads()));
        int count = rows * width;
        int whole = count * arithmetic.parts();
        List<Span> spans = spans(log(rows), tileBits);
        int source = Program.INPUT;
        for (Span span : spans) {
            boolean isLast = span.equals(spans.getLast());
            int target = isLast ? Program.OUTPUT : builder.workBuffer(source);
            int given = source == Program.INPUT ? size() : whole;
            int wanted = isLast ? size() : whole;
            int laneBits = Math.min(span.lowest, tileBits - span.stages);
            int stages = span.direction == Direction.THERE_AND_BACK ? 2 * span.stages + 1 : span.stages;
            builder.launch(
                    new TransformKernel(arithmetic, span.direction, span.stages, laneBits, limits.threads()).kernel(),
                    arithmetic.buffers(source),
                    target,
                    wanted,
                    count >> (span.stages + laneBits),
                    new Program.Cost((double) STAGE_OPERATIONS * count * stages, (double)
                            arithmetic.entry().bytes((long) given + wanted)),
                    count,
                    given,
                    wanted,
                    span.lowest,
                    tables.root,
                    tables.forward,
                    tables.backward,
                    tables.spectrum,
                    tables.prime);
            source = target;
        }
        return builder.build(false);
    }

    /** A fibre that fits a tile takes one launch. A longer one's first and last stages go on tiles of several columns. */
    private List<Span> spans(int rowBits, int tileBits) {
        int outerStages = tileBits - log(Tile.NARROW);
        int done = rowBits <= tileBits ? rowBits : Math.max(outerStages, tileBits - log(width));
        List<Span> spans = new ArrayList<>(List.of(new Span(Direction.THERE_AND_BACK, log(width), done)));
        for (; done < rowBits; done += outerStages) {
            int stages = Math.min(outerStages, rowBits - done);
            spans.addFirst(new Span(Direction.FORWARD, log(width) + done, stages));
            spans.addLast(new Span(Direction.BACKWARD, log(width) + done, stages));
        }
        return spans;
    }

    private static int log(int value) {
        return Integer.numberOfTrailingZeros(Integer.highestOneBit(value));
    }

    private static int[] prepared(int[] factors, int prime) {
        return pairs(Arrays.stream(factors).mapToLong(factor -> Residues.prepare(factor, prime)));
    }

    private static int[] pairs(LongStream factors) {
        long[] all = factors.toArray();
        int[] pairs = new int[2 * all.length];
        Arrays.setAll(pairs, i -> (int) (all[i / 2] >>> (i % 2 * 32)));
        return pairs;
    }
}
