package dev.hyperbern.io.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.io.Doubt;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A table of boxes. With a header its columns may be in any order; without, they alternate lower and upper. */
public final class BoxTable {
    private static final String SIDE = "((?i)lower|upper|low|high|min|max|lo|hi|lb|ub)";
    private static final Pattern SUFFIXED = Pattern.compile("(.*?)[ _.-]?" + SIDE);
    private static final Pattern PREFIXED = Pattern.compile(SIDE + "[ _.-]?(.*)");
    private static final Pattern SIDE_IN_WORD =
            Pattern.compile("(?:\\p{L}\\d*+|.*_)??" + SIDE + "(?:_.*|\\p{L}?\\d*+)");
    private static final Pattern OTHER_LAYOUT =
            Pattern.compile("(?i)cent(re|er)s?|mid(point)?s?|radi(us|i)|widths?|corners?|bottom|south");
    private static final Set<String> LOWER = Set.of("lower", "low", "min", "lo", "lb");

    private static final double BYTES_PER_FRACTION = 160;

    private BoxTable() {}

    /** The ends are exact if the heap has room for that, and otherwise rounded outwards. */
    public static Hypermatrix read(CsvTable table, List<String> variables, Consumer<Doubt> doubts) {
        if (table.width() != 2 * variables.size()) {
            throw table.error(
                    table.rows().getFirst(),
                    "a box needs " + 2 * variables.size() + " columns, a lower and an upper end for each of "
                            + String.join(", ", variables) + "; this has " + table.width());
        }
        int[] order =
                table.header().cells().isEmpty() ? orderInNotes(table, variables, doubts) : order(table, variables);
        table.reportDoubtfulRows(doubts);
        int[] shape = {table.rows().size(), variables.size(), 2};
        int size = Math.multiplyExact(shape[0], order.length);
        boolean fits = size * BYTES_PER_FRACTION <= Resources.memoryBudget();
        BigFraction[] exact = new BigFraction[fits ? size : 0];
        double[] outward = new double[fits ? 0 : size];
        for (int i = 0; i < size; i += 2) {
            int row = i / order.length;
            int slot = i % order.length;
            BigFraction lower = table.number(row, order[slot]);
            BigFraction upper = table.number(row, order[slot + 1]);
            if (Rationals.compare(lower, upper) > 0) {
                String cause = "the interval of " + variables.get(slot / 2) + " is reversed";
                throw table.error(table.rows().get(row), order[slot], cause);
            }
            if (fits) {
                exact[i] = lower;
                exact[i + 1] = upper;
            } else {
                outward[i] = Rounding.down(lower);
                outward[i + 1] = Rounding.up(upper);
            }
        }
        return fits ? RationalHypermatrix.wrap(shape, exact) : DoubleHypermatrix.wrap(shape, outward);
    }

    private static int[] order(CsvTable table, List<String> variables) {
        List<String> headings = table.header().cells();
        int[] order = new int[headings.size()];
        Arrays.fill(order, -1);
        for (int column = 0; column < order.length; column++) {
            int slot = slot(headings.get(column), variables);
            if (slot < 0 || order[slot] >= 0) {
                throw table.error(
                        table.header(),
                        column,
                        "expected one heading for each end of each variable, such as " + variables.getFirst()
                                + "_lower and " + variables.getFirst() + "_upper; or leave the header out");
            }
            order[slot] = column;
        }
        return order;
    }

    /** A title or comment that names every end once stands for a header. */
    private static int[] orderInNotes(CsvTable table, List<String> variables, Consumer<Doubt> doubts) {
        for (CsvTable.Row note : table.notes().reversed()) {
            List<Integer> slots = note.cells().stream()
                    .map(word -> slot(word, variables))
                    .filter(slot -> slot >= 0)
                    .toList();
            boolean prose = variables.size() == 1 && note.cells().size() > 2;
            if (!prose && slots.size() == table.width() && Set.copyOf(slots).size() == table.width()) {
                return IntStream.range(0, table.width()).map(slots::indexOf).toArray();
            }
            if (suggestsAnotherOrder(note.cells(), variables)) {
                table.doubt(
                        doubts,
                        "line " + note.line() + " may give the columns another meaning, but they are read as the lower"
                                + " and upper end of " + String.join(", then of ", variables) + "; head them as in "
                                + variables.getFirst() + "_lower");
            }
        }
        return IntStream.range(0, table.width()).toArray();
    }

    /** As do "lo lo hi hi", "x0 y0 x1 y1", "y, then x" and "centre radius". */
    private static boolean suggestsAnotherOrder(List<String> words, List<String> variables) {
        String sides = words.stream()
                .map(SIDE_IN_WORD::matcher)
                .filter(Matcher::matches)
                .map(side -> LOWER.contains(side.group(1).toLowerCase(Locale.ROOT)) ? "<" : ">")
                .collect(Collectors.joining());
        List<Integer> named = words.stream()
                .map(word -> variables.indexOf(variables.contains(word) ? word : word.replaceFirst("_\\w+$|\\d$", "")))
                .filter(variable -> variable >= 0)
                .toList();
        return (sides.length() == 2 * variables.size() && !sides.equals("<>".repeat(variables.size())))
                || (named.size() % variables.size() == 0
                        && !named.equals(named.stream().sorted().toList()))
                || words.stream().anyMatch(OTHER_LAYOUT.asMatchPredicate());
    }

    private static int slot(String heading, List<String> variables) {
        Matcher suffixed = SUFFIXED.matcher(heading);
        Matcher prefixed = PREFIXED.matcher(heading);
        int slot = suffixed.matches() ? slot(suffixed.group(1), suffixed.group(2), variables) : -1;
        return slot < 0 && prefixed.matches() ? slot(prefixed.group(2), prefixed.group(1), variables) : slot;
    }

    /** A variable is known by its name, or by its number from 1. */
    private static int slot(String stem, String side, List<String> variables) {
        int variable = stem.isEmpty() && variables.size() == 1 ? 0 : variables.indexOf(stem);
        List<String> alike = variables.stream().filter(stem::equalsIgnoreCase).toList();
        variable = variable < 0 && alike.size() == 1 ? variables.indexOf(alike.getFirst()) : variable;
        if (stem.matches("[1-9]\\d{0,5}") && Integer.parseInt(stem) <= variables.size()) {
            variable = Integer.parseInt(stem) - 1;
        }
        return variable < 0 ? -1 : 2 * variable + (LOWER.contains(side.toLowerCase(Locale.ROOT)) ? 0 : 1);
    }
}
