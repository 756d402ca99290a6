package dev.hyperbern.io.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** An entry's place in an array is its meaning. This finds the headings that give a column another one. */
final class CoefficientHeadings {
    static final Pattern ROW_LABEL = Pattern.compile(
            "(?i)(.*[_ .])?(id|index|idx|name|label)|(?-i:.*\\p{Ll}I[dD])|row|n[or]\\.?|number|#|elem(ent)?|segment|unnamed: 0");

    private static final Pattern COEFFICIENT = Pattern.compile("(?iu)(co[eé]f|koef)\\p{L}*");
    private static final Pattern INDEXED = Pattern.compile("(\\p{L}[\\p{L}_ ]*?)[_ .]?(?:(\\^|\\[|)(\\d{1,6})]?)?");
    private static final Pattern FACTOR = Pattern.compile("([xyz])(?:\\^(\\d))?[* ]?");
    private static final Pattern MONOMIAL = Pattern.compile("(" + FACTOR + "){1,3}");
    private static final Pattern SYMBOL = Pattern.compile("\\p{L}|\\p{L}++[_^\\[]?\\d++]?");
    private static final Map<String, Integer> DEGREES = Map.ofEntries(
            Map.entry("const", 0),
            Map.entry("constant", 0),
            Map.entry("intercept", 0),
            Map.entry("linear", 1),
            Map.entry("slope", 1),
            Map.entry("quadratic", 2),
            Map.entry("cubic", 3),
            Map.entry("quartic", 4));
    private static final int NONE = -1;

    /** What is wrong with a column, and the cure. */
    record Objection(int column, String cause) {}

    private final List<String> written;
    private final List<String> headings;

    CoefficientHeadings(List<String> written) {
        this.written = written;
        headings = written.stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replace("**", "^")
                        .replace("²", "^2")
                        .replace("³", "^3"))
                .toList();
    }

    /** Tells a comment that lists the columns from one of as many other words. */
    boolean areSymbols() {
        long words = headings.stream()
                .filter(heading -> !DEGREES.containsKey(heading)
                        && !SYMBOL.matcher(heading).matches()
                        && !MONOMIAL.matcher(heading).matches())
                .count();
        return words <= (headings.size() > 2 ? 1 : 0);
    }

    Optional<Objection> objection() {
        if (headings.size() < 2) {
            return Optional.empty();
        }
        int[] terms = columns()
                .filter(c -> COEFFICIENT.matcher(headings.get(c)).matches())
                .toArray();
        if (terms.length == 1) {
            return Optional.of(new Objection(
                    terms[0],
                    "only this column is headed as coefficients, as in a table of terms, but in an array every entry is"
                            + " one; remove the other columns, or the header"));
        }
        boolean powers = headings.stream().anyMatch(heading -> heading.contains("^") || DEGREES.containsKey(heading));
        String stem = commonestStem();
        int[] ranks = ranks(heading -> rank(heading, stem));
        int[] others = columns().filter(c -> ranks[c] == NONE).toArray();
        if (others.length == 0) {
            return misplaced(columns().filter(c -> powers ? ranks[c] != c : c > 0 && ranks[c] < ranks[c - 1]));
        }
        int[] packed = ranks(CoefficientHeadings::packedRank);
        if (powers && columns().allMatch(c -> packed[c] != NONE)) {
            return misplaced(columns().filter(c -> c > 0 && packed[c] < packed[c - 1]));
        }
        boolean stray = others.length < ranks.length - 1 && columns().anyMatch(c -> ranks[c] == 0);
        if (stray || ROW_LABEL.matcher(written.getFirst()).matches()) {
            String cause =
                    "this column is not headed like a coefficient, and may number the rows; remove it, or else the header";
            return Optional.of(new Objection(others[0], cause));
        }
        return misplaced(columns().filter(c -> c > 0 && ranks[c] != NONE && ranks[c] < ranks[c - 1]));
    }

    private IntStream columns() {
        return IntStream.range(0, headings.size());
    }

    private int[] ranks(ToIntFunction<String> rank) {
        return headings.stream()
                .mapToInt(heading -> DEGREES.getOrDefault(heading, rank.applyAsInt(heading)))
                .toArray();
    }

    private static Optional<Objection> misplaced(IntStream columns) {
        String cause = "this heading is out of place, since coefficients run from the constant up, with none left out"
                + " and the last variable fastest; reorder the columns, or remove a header that is wrong";
        return columns.mapToObj(column -> new Objection(column, cause)).findFirst();
    }

    /** The c of c0, c1 and c2, or the x of x and x^2. */
    private String commonestStem() {
        Map<String, Integer> counts = new HashMap<>();
        for (String heading : headings) {
            Matcher found = INDEXED.matcher(heading);
            if (!DEGREES.containsKey(heading)
                    && found.matches()
                    && (found.group(3) != null || found.group(1).length() == 1)) {
                counts.merge(found.group(1), 1, Integer::sum);
            }
        }
        return counts.entrySet().stream()
                .max(Map.Entry.<String, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse("");
    }

    private static int rank(String heading, String stem) {
        Matcher indexed = INDEXED.matcher(heading);
        if (!indexed.matches() || !indexed.group(1).equals(stem)) {
            return NONE;
        }
        return indexed.group(3) == null ? 1 : Integer.parseInt(indexed.group(3));
    }

    /** The exponents of x, y and z, as the digits of a number. */
    private static int packedRank(String heading) {
        if (!MONOMIAL.matcher(heading).matches()) {
            return NONE;
        }
        return FACTOR.matcher(heading)
                .results()
                .mapToInt(factor -> (factor.group(2) == null ? 1 : Integer.parseInt(factor.group(2)))
                        * (int) Math.pow(10, 'z' - factor.group(1).charAt(0)))
                .sum();
    }
}
