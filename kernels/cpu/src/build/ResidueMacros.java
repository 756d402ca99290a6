/** The macros of ResidueKernels.template. They work on unsigned int lanes, and take the modulus from the vector p. */
final class ResidueMacros {
    /** Shoup's product with a prepared factor. Like {@link #HIGH}, it works in long lanes. */
    private static final String TIMES = """
            {
                LongVector pairs = $1.reinterpretAsLongs();
                LongVector scaled = LongVector.broadcast(LONGS, $2).lanewise(LSHR, 32);
                LongVector even = pairs.and(0xFFFFFFFFL).mul(scaled).lanewise(LSHR, 32);
                LongVector odd = pairs.lanewise(LSHR, 32).mul(scaled).and(~0xFFFFFFFFL);
                $1 = $1.mul((int) $2).sub(even.or(odd).reinterpretAsInts().mul(p));
                REDUCE($1);
            }""";

    /** The same in the even lanes alone, each with the prepared factor in its own long lane. */
    private static final String TIMES_EVEN = """
            {
                LongVector scaled = $2.reinterpretAsLongs().lanewise(LSHR, 32);
                LongVector wide = $1.reinterpretAsLongs().and(0xFFFFFFFFL).mul(scaled);
                $1 = $1.mul($2).sub(wide.lanewise(LSHR, 32).reinterpretAsInts().mul(p));
                REDUCE($1);
            }""";

    /** The high halves of products. They come from long lanes, where C2 multiplies two halves in one instruction. */
    private static final String HIGH = "$1.reinterpretAsLongs().and(0xFFFFFFFFL)"
            + ".mul($2.reinterpretAsLongs().and(0xFFFFFFFFL)).lanewise(LSHR, 32)"
            + ".or($1.reinterpretAsLongs().lanewise(LSHR, 32)"
            + ".mul($2.reinterpretAsLongs().lanewise(LSHR, 32)).and(~0xFFFFFFFFL)).reinterpretAsInts()";

    /** The even lanes of two vectors, in turn. */
    private static final String INTERLEAVE =
            "$1.reinterpretAsLongs().and(0xFFFFFFFFL).or($2.reinterpretAsLongs().lanewise(LSHL, 32)).reinterpretAsInts();";

    /** From [0, 2p) to [0, p). */
    private static final String REDUCE = "$1 = $1.lanewise(UMIN, $1.sub(p));";

    private ResidueMacros() {}

    static String expand(String template) {
        return template.replaceAll(
                        "TIMES\\((\\w+), (\\w+)\\);", TIMES.indent(12).strip())
                .replaceAll(
                        "TIMES_EVEN\\((\\w+), (\\w+)\\);", TIMES_EVEN.indent(12).strip())
                .replaceAll("HIGH\\((\\w+), (\\w+)\\)", HIGH)
                .replaceAll("INTERLEAVE\\((.+), (.+)\\);", INTERLEAVE)
                .replaceAll("REDUCE\\((\\w+)\\);", REDUCE);
    }
}
