package dev.hyperbern.io.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.text.internal.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A table of exact numbers as spreadsheets and scripts save it: with any usual separator, perhaps with titles and a
 * header above it. A row that might be data is never skipped.
 */
public final class CsvTable {
    private static final Pattern NUMBER_LIKE = Pattern.compile(
            "(?i)\\P{L}*\\d\\P{L}*|[-+−–($]?([.,]?\\d.*|nan|inf|infinity|n/?a|null|#(n/a|div/0!|\\w+[!?]))");

    /** Words by which a header gives the columns another order than the default. */
    private static final Pattern DECISIVE = Pattern.compile(
            "(?iu)(co[eé]f|koef).*|value|weight|(.*[_.-])?(lower|upper|min|max|lo|hi|lb|ub)[_\\d].*|.*_(lower|upper|min|max|lo|hi|lb|ub)");

    /** The cells of a line, which is counted from 1. */
    record Row(long line, List<String> cells) {}

    private final Source source;
    private final char separator;
    private final List<Row> rows = new ArrayList<>();
    private Row header = new Row(1, List.of());
    private boolean titled;
    private boolean decimalComma;

    private CsvTable(Source source) {
        this.source = source;
        separator = separator(source.text());
    }

    public static CsvTable read(Source source) {
        CsvTable table = new CsvTable(source);
        table.readRows();
        table.dropRowNumbers();
        table.chooseDecimalMark();
        return table;
    }

    /** Titles may hold any punctuation, so the separator is taken from the last line of data. */
    private static char separator(String text) {
        String last = text.lines()
                .filter(line -> NUMBER_LIKE
                        .matcher(line.replaceFirst("^[\\s\",;|]+", ""))
                        .matches())
                .reduce("", (earlier, later) -> later)
                .strip();
        for (char candidate : ";\t|,".toCharArray()) {
            if (last.indexOf(candidate) >= 0) {
                return candidate;
            }
        }
        return last.indexOf(' ') >= 0 ? ' ' : ',';
    }

    private void readRows() {
        long line = 1;
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                .ofCsvRecord(source.text())) {
            for (CsvRecord record : reader) {
                line = record.getStartingLineNumber();
                add(new Row(line, cells(record)));
            }
        } catch (CsvParseException | IOException e) {
            throw error(new Row(line, List.of()), 0, "invalid CSV from here on: check the quotation marks");
        }
        if (rows.isEmpty()) {
            throw new InputException(source.name() + " has no rows of numbers");
        }
        if (header.cells.size() != width()) {
            settleMisfitHeader();
        }
    }

    /** A line that does not fit the columns is a title, unless ignoring it could change what they mean. */
    private void settleMisfitHeader() {
        List<String> words =
                new ArrayList<>(List.of(String.join(" ", header.cells).split("[,;|\\s]+", -1)));
        boolean decisive =
                words.stream().anyMatch(word -> DECISIVE.matcher(word).matches());
        if (decisive && words.size() == width() && header.line < 0) {
            header = new Row(header.line, words);
            return;
        }
        boolean adjacent = header.line == rows.getFirst().line - 1 && separator != ' ';
        if ((decisive && words.size() == width()) || (header.cells.size() > 1 && (decisive || adjacent))) {
            throw error(
                    header,
                    0,
                    "this looks like a header of " + header.cells.size() + " columns, but the rows have " + width());
        }
        titled = header.cells.size() == 1 && words.size() == 1;
        header = new Row(1, List.of());
    }

    private List<String> cells(CsvRecord record) {
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (String field : record.getFields()) {
            String cell = field.replace('\u00a0', ' ').replace("\u001a", "").strip();
            if (separator != ' ' || !cell.isEmpty()) {
                cells.add(cell);
            }
        }
        while (!cells.isEmpty() && cells.getLast().isEmpty()) {
            cells.removeLast();
        }
        return cells;
    }

    private void add(Row row) {
        List<String> cells = row.cells;
        if (cells.isEmpty()) {
            return;
        }
        boolean comment = cells.getFirst().startsWith("#")
                && !NUMBER_LIKE.matcher(cells.getFirst()).matches();
        if (comment) {
            // numpy.savetxt writes its header as a comment.
            cells.set(0, cells.getFirst().substring(1).strip());
            cells.removeIf(String::isEmpty);
        }
        boolean numbers =
                cells.stream().anyMatch(cell -> NUMBER_LIKE.matcher(cell).matches());
        if (rows.isEmpty() && !numbers && !(comment && cells.size() < header.cells.size())) {
            boolean keepsHeader = cells.size() == 1 && header.cells.size() > 1;
            header = keepsHeader ? header : new Row(comment ? -row.line : row.line, cells);
        } else if (!comment) {
            if (!rows.isEmpty() && cells.size() != width()) {
                throw error(
                        row,
                        0,
                        "this row has " + cells.size() + " columns, but line " + rows.getFirst().line + " has "
                                + width()
                                + (separator == ','
                                        ? "; if the decimal mark is a comma, separate the columns with semicolons"
                                        : ""));
            }
            rows.add(row);
        }
    }

    /** pandas and R put row numbers under an empty heading. */
    private void dropRowNumbers() {
        if (!header.cells.isEmpty() && header.cells.getFirst().isEmpty()) {
            int first = rows.getFirst().cells.getFirst().equals("1") ? 1 : 0;
            for (int r = 0; r < rows.size(); r++) {
                if (!rows.get(r).cells.removeFirst().equals(String.valueOf(first + r))) {
                    throw error(header, 0, "the first column has no heading, and does not hold row numbers");
                }
            }
            header.cells.removeFirst();
        }
    }

    private void chooseDecimalMark() {
        Row comma = firstWith(cell -> cell.indexOf(',') >= 0);
        Row point = firstWith(cell -> cell.indexOf('.') >= 0);
        if (comma != null && point != null) {
            throw error(
                    comma, 0, "numbers hold both commas and points; use one decimal mark and no thousands separator");
        }
        decimalComma = comma != null;
        Row marked = decimalComma ? comma : point;
        String mark = decimalComma ? "," : ".";
        // Where the mark goes against the separator's custom, it might group thousands instead.
        if (marked != null && decimalComma != (separator == ';')) {
            Pattern grouped = Pattern.compile("[-+−]?[1-9]\\d{0,2}([.,]\\d{3})+");
            if (firstWith(cell -> cell.contains(mark) && !grouped.matcher(cell).matches()) == null) {
                throw error(
                        marked,
                        0,
                        "'" + mark + "' may be a decimal mark or a thousands separator here;"
                                + " save the file with commas between columns and decimal points");
            }
        }
    }

    private @Nullable Row firstWith(Predicate<String> test) {
        return rows.stream()
                .filter(row -> row.cells.stream().anyMatch(test))
                .findFirst()
                .orElse(null);
    }

    /** The headings, or none. */
    Row header() {
        return header;
    }

    List<Row> rows() {
        return rows;
    }

    int width() {
        return rows.getFirst().cells.size();
    }

    BigFraction number(Row row, int column) {
        String cell = row.cells.get(column);
        try {
            return Rationals.parse(decimalComma ? cell.replace(',', '.') : cell);
        } catch (InputException e) {
            throw error(
                    row,
                    column,
                    cell.isEmpty() ? "this cell is empty" : Source.printable(String.valueOf(e.getMessage())));
        }
    }

    /** A vector if there is one row or one column, else a matrix. */
    public RationalHypermatrix toArray() {
        if (titled
                && width() == 2
                && separator != ';'
                && rows.stream()
                        .allMatch(row -> row.cells.getLast().matches("\\d+")
                                && row.cells.getFirst().matches("-?\\d+"))) {
            throw error(
                    rows.getFirst(),
                    0,
                    "under one heading, these may be two columns or one with '" + separator
                            + "' inside its numbers; head both columns, or use decimal points and no thousands separator");
        }
        BigFraction[] values = columns(IntStream.range(0, width()).toArray());
        boolean vector = rows.size() == 1 || width() == 1;
        return RationalHypermatrix.wrap(vector ? new int[] {values.length} : new int[] {rows.size(), width()}, values);
    }

    /** The given columns of every row. */
    BigFraction[] columns(int[] order) {
        BigFraction[] values = new BigFraction[rows.size() * order.length];
        Arrays.setAll(values, i -> number(rows.get(i / order.length), order[i % order.length]));
        return values;
    }

    InputException error(Row row, int column, String cause) {
        int offset = 0;
        for (long line = 1; line < Math.abs(row.line); line++) {
            offset = source.text().indexOf('\n', offset) + 1;
        }
        for (int k = 0; k <= column && k < row.cells.size(); k++) {
            offset = Math.max(offset, source.text().indexOf(row.cells.get(k), offset))
                    + (k < column ? row.cells.get(k).length() : 0);
        }
        return source.error(offset, cause);
    }
}
