package dev.hyperbern.io.internal;

import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.io.Doubt;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.text.internal.Source;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A table with one term in each row: an exponent for each variable, and a coefficient. */
public final class TermTable {
    private static final Pattern COEFFICIENT = Pattern.compile("(?iu)(co[eé]f|koef).*|value|weight");

    /** Words that name the coefficients only if no heading does so more plainly. */
    private static final Pattern LIKE_COEFFICIENT = Pattern.compile("(?i)factor|multiplier");

    private static final Set<String> SHORT_FOR_COEFFICIENT = Set.of("c", "a", "val");
    private static final Pattern SYMBOL = Pattern.compile("\\p{L}_?\\d*");

    private final CsvTable table;
    private final CsvTable.Row header;

    private TermTable(CsvTable table) {
        this.table = table;
        List<String> caption = table.caption().cells();
        Predicate<String> isSymbol = SYMBOL.asMatchPredicate().or(LIKE_COEFFICIENT.asMatchPredicate());
        boolean symbols = !caption.isEmpty() && caption.stream().allMatch(isSymbol);
        CsvTable.Row stated = symbols ? table.caption() : table.header();
        header = table.notes().stream()
                .filter(note -> stated.cells().isEmpty() && movesCoefficients(note.cells()))
                .findFirst()
                .orElse(stated);
    }

    /** Whether a comment lists the columns, with the coefficients first. */
    private boolean movesCoefficients(List<String> words) {
        return words.size() == table.width()
                && COEFFICIENT.matcher(words.getFirst()).matches()
                && words.stream().skip(1).allMatch(SYMBOL.asMatchPredicate());
    }

    public static Polynomial read(CsvTable table, Consumer<Doubt> doubts) {
        TermTable terms = new TermTable(table);
        Polynomial polynomial = terms.polynomial();
        if (terms.header.cells().isEmpty()) {
            String cause = " has no header, so each row is read as a term: its exponents, then its coefficient";
            doubts.accept(new Doubt(Doubt.Kind.HEADLESS_TABLE, table.name() + cause));
        }
        table.reportColumnNumbers(false, doubts);
        // Alone beside the coefficients, an index is the exponent.
        for (String name : polynomial.variables()) {
            if (table.width() > 2 && CoefficientHeadings.ROW_LABEL.matcher(name).matches()) {
                String cause =
                        " is read as the exponents of a variable, though it may number the rows; if so, remove it";
                table.doubt(doubts, "the column " + name + cause);
            }
        }
        return polynomial;
    }

    private Polynomial polynomial() {
        int coefficients = coefficientColumn();
        int[] columns = IntStream.range(0, table.width())
                .filter(column -> column != coefficients)
                .toArray();
        if (columns.length == 0) {
            throw table.error(
                    table.rows().getFirst(), "a table of terms needs a column of exponents beside its coefficients");
        }
        List<String> names = names(columns);
        Terms.Builder terms = new Terms.Builder();
        for (int row = 0; row < table.rows().size(); row++) {
            int[] exponents = new int[columns.length];
            for (int v = 0; v < columns.length; v++) {
                BigFraction exponent = table.number(row, columns[v]);
                if (!isExponent(exponent)) {
                    throw table.error(
                            table.rows().get(row),
                            columns[v],
                            "an exponent must be a whole number from 0 to " + Limits.DEGREE
                                    + "; without a header, the coefficient is the last column");
                }
                exponents[v] = exponent.intValue();
            }
            terms.add(Monomial.of(exponents), table.number(row, coefficients));
            if (terms.size() > Limits.TERMS) {
                throw table.error(table.rows().get(row), "more than the limit of " + Limits.TERMS + " terms");
            }
        }
        return new SparsePolynomial(names, terms.build());
    }

    private static boolean isExponent(BigFraction value) {
        return Rationals.isInteger(value)
                && value.signum() >= 0
                && Rationals.bits(value) < 31
                && value.intValue() <= Limits.DEGREE;
    }

    /** The one that the header names; else the only one that cannot hold exponents; else, without a header, the last. */
    private int coefficientColumn() {
        int last = table.width() - 1;
        if (header.cells().isEmpty()) {
            return last;
        }
        int[] named = headed(COEFFICIENT).length > 0 ? headed(COEFFICIENT) : headed(LIKE_COEFFICIENT);
        if (named.length == 0 && endsWithShortName()) {
            return last;
        }
        int[] candidates = named.length > 0
                ? named
                : IntStream.of(0, last)
                        .distinct()
                        .filter(this::holdsNonExponent)
                        .toArray();
        if (candidates.length != 1) {
            throw table.error(
                    header, "cannot tell which column holds the coefficients; head exactly one 'coefficient'");
        }
        return candidates[0];
    }

    private boolean holdsNonExponent(int column) {
        return IntStream.range(0, table.rows().size()).anyMatch(row -> !isExponent(table.number(row, column)));
    }

    private int[] headed(Pattern name) {
        return IntStream.range(0, table.width())
                .filter(column -> name.matcher(header.cells().get(column)).matches())
                .toArray();
    }

    /** In x,y,c the c is short for coefficient. It need not be in a,b,c, or where a word stands before letters. */
    private boolean endsWithShortName() {
        List<String> headings = header.cells().stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT))
                .toList();
        List<String> others = headings.subList(0, headings.size() - 1);
        boolean letter = headings.getLast().length() == 1;
        boolean alphabet = others.stream().anyMatch(Set.of("a", "b", "c")::contains);
        boolean wordFirst = others.size() > 1
                && !SYMBOL.matcher(others.getFirst()).matches()
                && others.stream().skip(1).allMatch(SYMBOL.asMatchPredicate());
        return SHORT_FOR_COEFFICIENT.contains(headings.getLast()) && !(letter && (alphabet || wordFirst));
    }

    private List<String> names(int[] columns) {
        Set<String> names = new LinkedHashSet<>();
        for (int column : columns) {
            String name = header.cells().isEmpty()
                    ? "x" + (names.size() + 1)
                    : header.cells().get(column);
            if (name.isEmpty() || name.indexOf('\ufffd') >= 0 || !name.equals(Source.printable(name))) {
                throw table.error(
                        header,
                        column,
                        "this heading is empty or unreadable; name every variable, and save the file as UTF-8");
            }
            if (!names.add(name)) {
                throw table.error(header, column, "two columns are headed " + name);
            }
        }
        return List.copyOf(names);
    }
}
