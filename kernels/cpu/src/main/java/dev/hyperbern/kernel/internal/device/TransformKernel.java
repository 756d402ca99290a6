package dev.hyperbern.kernel.internal.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Consecutive radix-2 stages of a transform, on a tile in local memory. The data has {@code count} entries, with any
 * imaginary parts after the real ones. A stage pairs the entries whose indices differ in one bit, and these stages have
 * the bits from {@code lowest} up. Input beyond {@code given} is zero, and output beyond {@code wanted} is dropped.
 *
 * <p>A stage with b blocks has its factors from place {@code root * b} of a table, which starts at {@code forward} or
 * at {@code backward}. The factor for each row of the spectrum is in a table at {@code spectrum}.
 *
 * @param laneBits a tile has 2^laneBits adjacent columns
 */
record TransformKernel(TransformArithmetic arithmetic, Direction direction, int stages, int laneBits, int threads)
        implements Blueprint {
    /** A thread does this many stages in registers between two barriers. */
    private static final int RADIX_BITS = 3;

    /** Which way the stages run. */
    enum Direction {
        FORWARD,

        /** The last stages forward, the product with the spectrum, and the same stages back. */
        THERE_AND_BACK,
        BACKWARD
    }

    /** The stages of the bits from {@code from} up to, but without, {@code to}, counted from the tile's lowest. */
    private record Step(int from, int to, Direction direction) {}

    private int size() {
        return 1 << (stages + laneBits);
    }

    private int width() {
        return Math.clamp(size() >> Math.min(stages, RADIX_BITS), 1, threads);
    }

    @Override
    public Kernel write() {
        Code code = new Code();
        code.line("int across = lowest - $, outer = shift(group, across);", laneBits);
        code.line("int first = (outer << (lowest + $)) + ((group - (outer << across)) << $);", stages, laneBits);
        List<Step> steps = steps();
        for (int k = 0; k < steps.size(); k++) {
            if (k > 0) {
                code.barrier();
            }
            Step step = steps.get(k);
            for (int done = 0; done < size() >> (step.to - step.from); done += width()) {
                round(code, step, done, k == 0, k == steps.size() - 1);
            }
        }
        return new Kernel(
                (arithmetic == TransformArithmetic.COMPLEX ? "fourier_" : "modular_")
                        + direction.name().toLowerCase(Locale.ROOT),
                arithmetic.inputs(),
                arithmetic.entry(),
                List.of("count", "given", "wanted", "lowest", "root", "forward", "backward", "spectrum", "prime"),
                width(),
                1,
                arithmetic.parts() * size(),
                code.toString());
    }

    private List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        // Even a transform of one row has a step, for its product.
        for (int from = 0; from < Math.max(1, stages); from += RADIX_BITS) {
            int to = Math.min(stages, from + RADIX_BITS);
            if (direction == Direction.THERE_AND_BACK && from == 0) {
                steps.add(new Step(from, to, direction));
                continue;
            }
            if (direction != Direction.BACKWARD) {
                steps.addFirst(new Step(from, to, Direction.FORWARD));
            }
            if (direction != Direction.FORWARD) {
                steps.addLast(new Step(from, to, Direction.BACKWARD));
            }
        }
        return steps;
    }

    /** Each thread takes one more set of entries, which differ only in the step's bits, through its stages. */
    private void round(Code code, Step step, int done, boolean isFirst, boolean isLast) {
        int bits = step.to - step.from;
        int below = step.from + laneBits;
        String local = code.integer(
                "(shift(x + $, $) << $) + ((x + $) & $)", done, below, below + bits, done, (1 << below) - 1);
        String global =
                code.integer("first + (shift($, $) << lowest) + ($ & $)", local, laneBits, local, (1 << laneBits) - 1);
        List<List<String>> values = new ArrayList<>();
        for (int k = 0; k < 1 << bits; k++) {
            List<String> parts = new ArrayList<>();
            for (int p = 0; p < arithmetic.parts(); p++) {
                parts.add(
                        isFirst
                                ? load(code, index(code, global, k << step.from, p))
                                : code.let(arithmetic.entry(), "tile[$ + $]", local, (k << below) + p * size()));
            }
            values.add(parts);
        }
        transform(code, step, global, values);
        for (int k = 0; k < 1 << bits; k++) {
            for (int p = 0; p < arithmetic.parts(); p++) {
                String value = values.get(k).get(p);
                if (isLast) {
                    String index = index(code, global, k << step.from, p);
                    code.open("if ($ < wanted)", index)
                            .line("out.set($, $);", index, value)
                            .close();
                } else {
                    code.line("tile[$ + $] = $;", local, (k << below) + p * size(), value);
                }
            }
        }
    }

    private static String index(Code code, String global, int row, int part) {
        return code.integer("$ + ($ << lowest) + $ * count", global, row, part);
    }

    private String load(Code code, String index) {
        String value = code.let(arithmetic.entry(), "0");
        code.open("if ($ < given)", index).line("$ = in.get($);", value, index).close();
        return value;
    }

    private void transform(Code code, Step step, String global, List<List<String>> values) {
        int bits = step.to - step.from;
        if (step.direction != Direction.BACKWARD) {
            IntStream.range(0, bits).forEach(k -> stage(code, global, values, step.from, bits - 1 - k, false));
        }
        if (step.direction == Direction.THERE_AND_BACK) {
            for (int k = 0; k < values.size(); k++) {
                String at = code.integer("spectrum + 2 * (shift($, lowest) + $)", global, k);
                values.set(k, arithmetic.times(code, values.get(k), arithmetic.factor(code, at), false));
            }
        }
        if (step.direction != Direction.FORWARD) {
            IntStream.range(0, bits).forEach(bit -> stage(code, global, values, step.from, bit, true));
        }
    }

    private void stage(Code code, String global, List<List<String>> values, int from, int bit, boolean backward) {
        int half = 1 << bit;
        String shift = code.integer("lowest + $", from + bit + 1);
        String table = code.integer(
                "$ + 2 * (root * shift(count, $) + shift($, $))",
                backward ? "backward" : "forward",
                shift,
                global,
                shift);
        for (int block = 0; block < values.size() / (2 * half); block++) {
            List<String> factor = arithmetic.factor(code, table + " + " + 2 * block);
            for (int k = 2 * half * block; k < 2 * half * block + half; k++) {
                List<String> a = values.get(k);
                List<String> b =
                        backward ? values.get(k + half) : arithmetic.times(code, values.get(k + half), factor, false);
                List<String> difference = arithmetic.minus(code, a, b);
                values.set(k, arithmetic.plus(code, a, b));
                values.set(k + half, backward ? arithmetic.times(code, difference, factor, true) : difference);
            }
        }
    }
}
