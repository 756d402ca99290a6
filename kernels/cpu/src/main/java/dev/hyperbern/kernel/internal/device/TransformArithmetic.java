package dev.hyperbern.kernel.internal.device;

import dev.hyperbern.kernel.internal.device.Kernel.Operand;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the arithmetic of a transform. A value is the names of its parts, and a factor is two constants. */
enum TransformArithmetic {
    /** Real and imaginary parts. */
    COMPLEX(Entry.DOUBLE, 2),

    /** Residues modulo the parameter {@code prime}. A factor comes with Shoup's quotient. */
    MODULAR(Entry.INT, 1);

    private final Entry entry;
    private final int parts;

    TransformArithmetic(Entry entry, int parts) {
        this.entry = entry;
        this.parts = parts;
    }

    Entry entry() {
        return entry;
    }

    int parts() {
        return parts;
    }

    private Operand constants() {
        return this == COMPLEX ? Operand.NUMBERS : Operand.INTEGERS;
    }

    List<Operand> inputs() {
        return List.of(constants(), new Operand("in", entry));
    }

    /** The buffers for {@link #inputs}. */
    List<Integer> buffers(int source) {
        return List.of(this == COMPLEX ? Program.NUMBERS : Program.INTEGERS, source);
    }

    List<String> factor(Code code, String at) {
        return List.of(
                code.let(entry, "$.get($)", constants().name(), at),
                code.let(entry, "$.get($ + 1)", constants().name(), at));
    }

    /** The complex inverse transform takes the forward one's factors, conjugated. Residues have their own table. */
    List<String> times(Code code, List<String> z, List<String> w, boolean backward) {
        if (this == MODULAR) {
            return List.of(code.integer("times($, $, $, prime)", z.getFirst(), w.getFirst(), w.getLast()));
        }
        return List.of(
                code.number(
                        "$ * $ $ $ * $", w.getFirst(), z.getFirst(), backward ? "+" : "-", w.getLast(), z.getLast()),
                code.number(
                        "$ * $ $ $ * $", w.getFirst(), z.getLast(), backward ? "-" : "+", w.getLast(), z.getFirst()));
    }

    List<String> plus(Code code, List<String> a, List<String> b) {
        return combine(code, this == MODULAR ? "plus($, $, prime)" : "$ + $", a, b);
    }

    List<String> minus(Code code, List<String> a, List<String> b) {
        return combine(code, this == MODULAR ? "plus($, prime - $, prime)" : "$ - $", a, b);
    }

    private List<String> combine(Code code, String template, List<String> a, List<String> b) {
        return IntStream.range(0, parts)
                .mapToObj(part -> code.let(entry, template, a.get(part), b.get(part)))
                .toList();
    }
}
