package dev.hyperbern.kernel.internal.device;

import java.util.List;

/** A convolution by its definition, on a tile of {@code width} columns, with one thread for each of its entries. */
record DirectSumKernel(TransformArithmetic arithmetic, int threads) implements Blueprint {
    @Override
    public Kernel write() {
        Code code = new Code();
        code.line("int k = group * $ + x, reach = k / width + lead;", threads);
        code.open("if (k < length * width)")
                .line("$ sum = 0;", arithmetic.entry().keyword());
        code.line("int end = min(taps, reach + 1);").open("for (int s = max(0, reach - length + 1); s < end; s++)");
        String value = code.let(arithmetic.entry(), "in.get(k + (lead - s) * width)");
        if (arithmetic == TransformArithmetic.MODULAR) {
            List<String> product = arithmetic.times(code, List.of(value), arithmetic.factor(code, "at + 2 * s"), false);
            code.line("sum = plus(sum, $, prime);", product.getFirst());
        } else {
            code.line("sum += numbers.get(at + s) * $;", value);
        }
        code.close().line("out.set(k, sum);").close();
        return new Kernel(
                arithmetic == TransformArithmetic.MODULAR ? "sum_residues" : "sum_doubles",
                arithmetic.inputs(),
                arithmetic.entry(),
                List.of("width", "length", "taps", "lead", "at", "prime"),
                threads,
                1,
                1,
                code.toString());
    }
}
