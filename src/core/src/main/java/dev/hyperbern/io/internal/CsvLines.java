package dev.hyperbern.io.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.CsvTable.Row;
import dev.hyperbern.text.internal.Source;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cuts a table's text into cells, and sorts its lines into titles, comments, a heading and rows of data. */
final class CsvLines {
    private static final Pattern NUMBER_LIKE = Pattern.compile(
            "(?i)[\\P{L}&&\\P{Nd}]*+\\p{Nd}\\P{L}*+|[-+−–($]?([.,]?\\d.*|nan|inf|infinity|n/?a|null|#(n/a|div/0!|\\w+[!?]))");

    /** What is no number, but stands for one: a formula, a typing slip, or a word for a missing value. */
    private static final Pattern VALUE_LIKE = Pattern.compile(
            "(?i)=\\S+|[-+−]\\p{L}\\S*|[ol][.,]\\d+|none|missing|<na>|true|false|(about|approx\\.?|ca\\.?) ?[-+−]?\\d.*"
                    + "|(pi|π|√\\d+|e(?=[*/^]))([-+*/^]\\S+)?"
                    + "|([a-z]+\\.)?(sqrt|exp|log\\d*|ln|a?(sin|cos|tan)h?|rational|fraction|decimal|mpf|float\\d*|int\\d*)"
                    + "[(\\[]['\"]?[-+]?(\\.?\\d|pi\\b).*");

    /** A spreadsheet's error in any language, such as #NV or #¡VALOR!, or its hashes for a column that is too narrow. */
    private static final Pattern ERROR_CELL = Pattern.compile("#[^\\p{Ll}\\s]*+");

    /** The errors that are no likely comment even alone on their line. */
    private static final Pattern PLAIN_ERROR =
            Pattern.compile("#(NV|YOK|BRAK|HIÁNYZIK|NENÍ_K_DISPOZICI|\\p{Lu}/\\p{Lu}|[^\\p{Ll}\\s]+[!?])");

    private static final int MOST_NOTES = 100;

    private static final Pattern LEADING_MARKS = Pattern.compile("^[\\s\",;|]+");

    private final Source source;
    final char separator;
    final PackedRows rows;

    /** The line above the data that is most like a header, or no cells. */
    Row heading = new Row(1, List.of());

    boolean headingIsComment;

    /** The last titles, comments and headings above the data. */
    final List<Row> notes = new ArrayList<>();

    /** The first line that may be a row without values, unless all rows are parted by such lines. */
    OptionalInt gap = OptionalInt.empty();

    /** The fields of the first row, with the empty ones at its end. */
    private int firstFields;

    /** For each number of cells, the first line that starts like a comment but may be a row with an error. */
    private final Map<Integer, Row> errorRows = new HashMap<>();

    private OptionalInt hashesLine = OptionalInt.empty();
    private int gaps;
    private OptionalInt blankAbove = OptionalInt.empty();

    CsvLines(Source source) {
        this.source = source;
        rows = new PackedRows(source.text().length());
        separator = separator(source.text());
        int line = 1;
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .skipEmptyLines(false)
                .trimWhitespacesAroundQuotes(
                        separator != ' ' && separator != '\t' && source.text().contains("\""))
                .ofCsvRecord(new StringReader(source.text()))) {
            for (CsvRecord record : reader) {
                line = (int) record.getStartingLineNumber();
                add(new Row(line, cells(record)), separator == ' ' ? 0 : record.getFieldCount());
            }
        } catch (CsvParseException | IOException e) {
            throw error(new Row(line, List.of()), 0, "invalid CSV from here on: check the quotation marks");
        }
        Row errorRow = errorRows.get(rows.width());
        if (errorRow != null) {
            throw error(
                    errorRow,
                    0,
                    "this cell holds a spreadsheet's error, or hashes in place of a number;"
                            + " correct it, or put '# ' and a word before a comment");
        }
        if (rows.isEmpty()) {
            throw new InputException(source.name() + " has no rows of numbers");
        }
        if (heading.cells().size() > rows.width() && heading.cells().size() <= firstFields && !headingIsComment) {
            throw emptyCell(rows.getFirst());
        }
        if (gaps == rows.size() - 1 && gaps > 1) {
            gap = OptionalInt.empty();
        }
        gap = gap.isEmpty() && rows.width() == 1 ? hashesLine : gap;
        requireNoQuotedBlank();
    }

    /** Titles may hold any punctuation, so the separator is taken from the last line of data. */
    private static char separator(String text) {
        String last = "";
        for (int end = text.length(); end > 0 && last.isEmpty(); ) {
            int start = text.lastIndexOf('\n', end - 1) + 1;
            String line = text.substring(start, end);
            // R puts a quoted name before each row.
            String unnamed = line.replaceFirst("^\"\\p{L}[^\"]*\"(?=\\s)", "");
            last = isNumberLike(LEADING_MARKS.matcher(unnamed).replaceFirst("")) ? line.strip() : "";
            end = start - 1;
        }
        for (char candidate : ";\t|,".toCharArray()) {
            if (last.indexOf(candidate) >= 0) {
                return candidate;
            }
        }
        return last.indexOf(' ') >= 0 ? ' ' : ',';
    }

    private List<String> cells(CsvRecord record) {
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (int k = 0; k < record.getFieldCount(); k++) {
            String cell = record.getField(k)
                    .replace('\u00a0', ' ')
                    .replace("\u001a", "")
                    .strip();
            if (separator != ' ' || !cell.isEmpty()) {
                cells.add(cell);
            }
        }
        while (!cells.isEmpty() && cells.getLast().isEmpty()) {
            cells.removeLast();
        }
        return cells;
    }

    private void add(Row row, int fields) {
        List<String> cells = row.cells();
        if (cells.isEmpty()) {
            // Separators alone have the shape of a row, so they count even as the first.
            boolean counts = !rows.isEmpty() || (fields > 1 && isBelowHeader(fields));
            blankAbove = counts && blankAbove.isEmpty() ? OptionalInt.of(row.line()) : blankAbove;
            return;
        }
        String first = cells.getFirst();
        boolean hashes = cells.size() == 1 && first.startsWith("###") && first.matches("#+");
        if (hashes && hashesLine.isEmpty() && (!rows.isEmpty() || isBelowHeader(1))) {
            hashesLine = OptionalInt.of(row.line());
        }
        boolean comment = first.startsWith("#") && !isNumberLike(first);
        if (comment && mayBeErrorRow(cells)) {
            errorRows.putIfAbsent(cells.size(), new Row(row.line(), List.copyOf(cells)));
        }
        if (rows.isEmpty() && (comment || !holdsData(cells))) {
            notes.add(new Row(row.line(), List.copyOf(cells)));
            notes.subList(0, Math.max(0, notes.size() - MOST_NOTES)).clear();
        }
        if (comment) {
            // numpy.savetxt writes its header as a comment.
            cells.set(0, first.substring(1).strip());
            cells.removeIf(String::isEmpty);
        }
        if (rows.isEmpty()
                && !holdsData(cells)
                && !(comment && cells.size() < heading.cells().size())) {
            if ((cells.size() != 1 || heading.cells().size() <= 1) && !isUnitsRow(row)) {
                heading = row;
                headingIsComment = comment;
                blankAbove = OptionalInt.empty();
            }
        } else if (!comment) {
            addData(row, fields);
        }
    }

    private boolean isBelowHeader(int width) {
        return heading.cells().size() == width && !headingIsComment;
    }

    private boolean mayBeErrorRow(List<String> cells) {
        String first = cells.getFirst();
        if (cells.size() == 1) {
            return PLAIN_ERROR.matcher(first).matches();
        }
        return ERROR_CELL.matcher(first).matches()
                && !(separator == ' ' && first.equals("#"))
                && cells.stream().allMatch(cell -> ERROR_CELL.matcher(cell).matches() || isNumberLike(cell));
    }

    /** A second line of words must not displace a header that says what its columns mean. */
    private boolean isUnitsRow(Row row) {
        return !headingIsComment
                && row.line() == heading.line() + 1
                && row.cells().size() == heading.cells().size()
                && CsvTable.isDecisive(heading.cells())
                && !CsvTable.isDecisive(row.cells());
    }

    /** pandas heads unnamed columns 0, 1, ..., after an empty heading for its row numbers. */
    private static boolean holdsData(List<String> cells) {
        boolean pandas = cells.size() > 1 && cells.getFirst().isEmpty() && counts(cells.subList(1, cells.size()), 0);
        boolean values = !cells.isEmpty() && cells.stream().allMatch(VALUE_LIKE.asMatchPredicate());
        return !pandas && (values || cells.stream().anyMatch(CsvLines::isNumberLike));
    }

    private static boolean isNumberLike(String cell) {
        return NUMBER_LIKE.matcher(cell).matches();
    }

    /** Whether the cells count up from the given number. */
    static boolean counts(List<String> cells, int first) {
        return IntStream.range(0, cells.size()).allMatch(k -> cells.get(k).equals(String.valueOf(first + k)));
    }

    private void addData(Row row, int fields) {
        int width = row.cells().size();
        if (rows.isEmpty()) {
            firstFields = fields;
        } else if (width < rows.width() && fields >= rows.width()) {
            throw emptyCell(row);
        } else if (width > rows.width() && firstFields >= width) {
            throw emptyCell(rows.getFirst());
        } else if (width != rows.width()) {
            String advice =
                    separator == ',' ? "; if the decimal mark is a comma, separate the columns with semicolons" : "";
            String first = "line " + rows.getFirst().line() + " has " + rows.width();
            throw error(row, 0, "this row has " + width + " columns, but " + first + advice);
        }
        if (blankAbove.isPresent()) {
            gaps++;
            gap = gap.isPresent() ? gap : blankAbove;
            blankAbove = OptionalInt.empty();
        }
        rows.add(row);
    }

    /** In one column, "" is how a missing value is told from a blank line. Above a heading it is only a blank line. */
    private void requireNoQuotedBlank() {
        int from = heading.cells().isEmpty() ? 0 : offset(heading.line());
        if (rows.width() == 1 && source.text().indexOf("\"\"", from) >= 0) {
            Matcher blank = Pattern.compile("(?m)^\"\"$").matcher(source.text());
            if (blank.find(from)) {
                throw source.error(blank.start(), "this cell is empty");
            }
        }
    }

    private InputException emptyCell(Row row) {
        return error(row, row.cells().size(), "this cell is empty");
    }

    /** Whether the row has quotation marks around its first cell, and not around its last. */
    boolean quotesOnlyItsName(Row row) {
        String text = source.text();
        int start = offset(row.line());
        int end = text.indexOf('\n', start);
        String line = text.substring(start, end < 0 ? text.length() : end).strip();
        return line.startsWith("\"") && !line.endsWith("\"");
    }

    private int offset(int line) {
        int offset = 0;
        for (int k = 1; k < line; k++) {
            offset = source.text().indexOf('\n', offset) + 1;
        }
        return offset;
    }

    InputException error(Row row, int column, String cause) {
        return new InputException(placed(row, column, cause));
    }

    String placed(Row row, int column, String cause) {
        int offset = offset(row.line());
        for (int k = 0; k <= column && k < row.cells().size(); k++) {
            String cell = row.cells().get(k);
            offset = Math.max(offset, source.text().indexOf(cell, offset)) + (k < column ? cell.length() : 0);
        }
        return source.placed(offset, cause);
    }
}
