package dev.hyperbern.io.internal;

import dev.hyperbern.error.internal.Limits;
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
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A table with one term in each row: an exponent for each variable, and a coefficient. */
public final class TermTable {
    private static final Pattern COEFFICIENT = Pattern.compile("(?iu)(co[eé]f|koef).*|value|weight");
    private static final Set<String> SHORT_FOR_COEFFICIENT = Set.of("c", "a", "val");

    private TermTable() {}

    public static Polynomial read(CsvTable table) {
        int coefficients = coefficientColumn(table);
        int[] columns = IntStream.range(0, table.width())
                .filter(column -> column != coefficients)
                .toArray();
        if (columns.length == 0) {
            throw table.error(
                    table.rows().getFirst(), 0, "a table of terms needs a column of exponents beside its coefficients");
        }
        List<String> names = names(table, columns);
        Terms.Builder terms = new Terms.Builder();
        for (CsvTable.Row row : table.rows()) {
            int[] exponents = new int[columns.length];
            for (int v = 0; v < columns.length; v++) {
                BigFraction exponent = table.number(row, columns[v]);
                if (!isExponent(exponent)) {
                    throw table.error(
                            row,
                            columns[v],
                            "an exponent must be a whole number from 0 to " + Limits.DEGREE
                                    + "; without a header, the coefficient is the last column");
                }
                exponents[v] = exponent.intValue();
            }
            if (terms.add(Monomial.of(exponents), table.number(row, coefficients))
                            .size()
                    > Limits.TERMS) {
                throw table.error(row, 0, "more than the limit of " + Limits.TERMS + " terms");
            }
        }
        return new SparsePolynomial(names, terms.build(), null);
    }

    private static boolean isExponent(BigFraction value) {
        return Rationals.isInteger(value)
                && value.signum() >= 0
                && Rationals.bits(value) < 31
                && value.intValue() <= Limits.DEGREE;
    }

    /** The one that the header names; else the only one that cannot hold exponents; else, without a header, the last. */
    private static int coefficientColumn(CsvTable table) {
        List<String> header = table.header().cells();
        int last = table.width() - 1;
        if (header.isEmpty()) {
            return last;
        }
        int[] named = IntStream.rangeClosed(0, last)
                .filter(column -> COEFFICIENT.matcher(header.get(column)).matches())
                .toArray();
        if (named.length == 0 && SHORT_FOR_COEFFICIENT.contains(header.get(last).toLowerCase(Locale.ROOT))) {
            return last;
        }
        int[] candidates = named.length > 0
                ? named
                : IntStream.of(0, last)
                        .distinct()
                        .filter(column -> !table.rows().stream().allMatch(row -> isExponent(table.number(row, column))))
                        .toArray();
        if (candidates.length != 1) {
            throw table.error(
                    table.header(),
                    0,
                    "cannot tell which column holds the coefficients; head exactly one 'coefficient'");
        }
        return candidates[0];
    }

    private static List<String> names(CsvTable table, int[] columns) {
        Set<String> names = new LinkedHashSet<>();
        for (int column : columns) {
            String name = table.header().cells().isEmpty()
                    ? "x" + (names.size() + 1)
                    : table.header().cells().get(column);
            if (name.isEmpty() || name.indexOf('\ufffd') >= 0 || !name.equals(Source.printable(name))) {
                throw table.error(
                        table.header(),
                        column,
                        "this heading is empty or unreadable; name every variable, and save the file as UTF-8");
            }
            if (!names.add(name)) {
                throw table.error(table.header(), column, "two columns are headed " + name);
            }
        }
        return List.copyOf(names);
    }
}
