package dev.hyperbern.io.internal;

import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.Doubt;
import dev.hyperbern.text.internal.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A table of exact numbers as spreadsheets and scripts save it: with any usual separator, perhaps with titles and a
 * header above it. A row that might be data is never skipped.
 */
public final class CsvTable {
    /** Words by which a header gives the columns another order than the default. */
    private static final Pattern DECISIVE = Pattern.compile(
            "(?iu)(co[eé]f|koef).*|value|weight|(.*[_.-])?(lower|upper|min|max|lo|hi|lb|ub)[_\\d].*|.*_(lower|upper|min|max|lo|hi|lb|ub)");

    private static final Pattern DESCENDING = Pattern.compile(
            "(?i)\\b(descending|decreasing|poly(fit|val)|high(est)?\\b.*\\b(first|low(est)?))\\b|^[# ]*a[, ]+b[, ]+c\\b");
    private static final Pattern WORD = Pattern.compile("[^#,;|\\s()\\[\\]\"']++(\\[\\d++])?");
    private static final Pattern FLOAT = Pattern.compile(".*[.eE].*");
    private static final Pattern INTEGER = Pattern.compile("[-+]?\\d+");
    private static final Pattern DECIMAL = Pattern.compile("\\d\\.\\d");
    private static final Pattern PADDED = Pattern.compile("0\\d+");
    private static final Row NO_HEADER = new Row(1, List.of());

    /** The cells of a line, which is counted from 1. */
    record Row(int line, List<String> cells) {}

    private final String name;
    private final CsvLines lines;
    private final PackedRows rows;
    private final Entries entries = new Entries();
    private Row header;
    private Row caption = NO_HEADER;
    private boolean numberedColumns;
    private boolean titled;
    private boolean decimalComma;

    private CsvTable(Source source) {
        name = source.name();
        lines = new CsvLines(source);
        rows = lines.rows;
        header = lines.heading;
    }

    public static CsvTable read(Source source) {
        CsvTable table = new CsvTable(source);
        table.dropRowNames();
        if (table.header.cells.size() != table.width()) {
            table.settleMisfitHeader();
        }
        table.dropRowNumbers();
        table.requireNoSplitNumbers();
        table.chooseDecimalMark();
        return table;
    }

    /** R's write.table puts a quoted name before each row, and no heading above the names. */
    private void dropRowNames() {
        if (header.cells.isEmpty() || header.cells.size() != width() - 1 || lines.headingIsComment) {
            return;
        }
        boolean adjacent = header.line == rows.getFirst().line - 1;
        if (adjacent && lines.quotesOnlyItsName(rows.getFirst())) {
            rows.dropFirstColumn();
        } else if (adjacent && rows.size() > 1 && firstColumnCounts(1) && lines.separator != ',' && !hasPlainTitle()) {
            throw error(
                    header,
                    "this may be a title, or the header of all columns but a first one of row numbers;"
                            + " start a title with #, or leave the row numbers out");
        }
    }

    /** One cell of several words heads no column of R's. */
    private boolean hasPlainTitle() {
        return header.cells.size() == 1 && header.cells.getFirst().contains(" ");
    }

    /** A line that does not fit the columns is a title, unless ignoring it could change what they mean. */
    private void settleMisfitHeader() {
        List<String> words = List.of(String.join(" ", header.cells).split("[,;|\\s]+", -1));
        boolean decisive = isDecisive(words);
        if (decisive && words.size() == width() && lines.headingIsComment) {
            header = new Row(header.line, words);
            return;
        }
        boolean adjacent = !lines.headingIsComment && header.line == rows.getFirst().line - 1 && lines.separator != ' ';
        if ((decisive && words.size() == width()) || (header.cells.size() > 1 && (decisive || adjacent))) {
            throw error(
                    header,
                    "this looks like a header of " + header.cells.size() + " columns, but the rows have " + width());
        }
        titled = header.cells.size() == 1 && words.size() == 1;
        caption = words.size() == width() && !header.cells.isEmpty() ? new Row(header.line, words) : NO_HEADER;
        header = NO_HEADER;
    }

    static boolean isDecisive(List<String> words) {
        return words.stream().anyMatch(DECISIVE.asMatchPredicate());
    }

    /** pandas and R put row numbers under an empty heading. */
    private void dropRowNumbers() {
        if (!header.cells.isEmpty() && header.cells.getFirst().isEmpty()) {
            if (!firstColumnCounts(0) && !firstColumnCounts(1)) {
                throw error(header, "the first column has no heading, and does not hold row numbers");
            }
            rows.dropFirstColumn();
            List<String> headings = header.cells.subList(1, header.cells.size());
            numberedColumns = CsvLines.counts(headings, 0);
            header = numberedColumns ? NO_HEADER : new Row(header.line, headings);
        }
    }

    private boolean firstColumnCounts(int first) {
        return IntStream.range(0, rows.size()).allMatch(r -> rows.cell(r, 0).equals(String.valueOf(first + r)));
    }

    /** Nobody writes 5 as 05, so in 0,05 the comma is no separator. */
    private void requireNoSplitNumbers() {
        if (lines.separator != ',' || header.cells.size() == width() || rows.mayHold(".") || width() < 2) {
            return;
        }
        if (IntStream.range(0, rows.size())
                .anyMatch(r -> PADDED.matcher(rows.cell(r, 0)).matches())) {
            return;
        }
        Optional<Row> split =
                firstWith(cell -> cell.startsWith("0") && PADDED.matcher(cell).matches());
        if (split.isPresent()) {
            throw error(
                    split.get(),
                    "a comma here seems to be a decimal mark or a thousands separator;"
                            + " save the file with decimal points and no thousands separator");
        }
    }

    private void chooseDecimalMark() {
        Optional<Row> comma = firstHolding(",");
        Optional<Row> point = firstHolding(".");
        if (comma.isPresent() && point.isPresent()) {
            throw error(
                    comma.get(),
                    "numbers hold both commas and points; use one decimal mark and no thousands separator");
        }
        decimalComma = comma.isPresent();
        Optional<Row> marked = decimalComma ? comma : point;
        String mark = decimalComma ? "," : ".";
        // Where the mark goes against the separator's custom, it might group thousands instead.
        if (marked.isPresent() && decimalComma != (lines.separator == ';')) {
            Pattern grouped = Pattern.compile("[-+−]?[1-9]\\d{0,2}([.,]\\d{3})+");
            if (firstWith(cell -> cell.contains(mark) && !grouped.matcher(cell).matches())
                    .isEmpty()) {
                throw error(
                        marked.get(),
                        "'" + mark + "' may be a decimal mark or a thousands separator here;"
                                + " save the file with commas between columns and decimal points");
            }
        }
    }

    private Optional<Row> firstHolding(String mark) {
        return rows.mayHold(mark) ? firstWith(cell -> cell.contains(mark)) : Optional.empty();
    }

    private Optional<Row> firstWith(Predicate<String> test) {
        return IntStream.range(0, rows.size() * width())
                .filter(at -> test.test(rows.cell(at / width(), at % width())))
                .mapToObj(at -> rows.get(at / width()))
                .findFirst();
    }

    String name() {
        return name;
    }

    /** The headings, or none. */
    Row header() {
        return header;
    }

    /** The words of a title or comment above the rows if it has one for each column, or none. */
    Row caption() {
        return caption;
    }

    List<Row> rows() {
        return rows;
    }

    int width() {
        return rows.width();
    }

    BigFraction number(int row, int column) {
        String cell = rows.cell(row, column);
        try {
            return entries.parse(decimalComma ? cell.replace(',', '.') : cell);
        } catch (InputException e) {
            String cause = cell.isEmpty() ? "this cell is empty" : Source.printable(String.valueOf(e.getMessage()));
            throw error(rows.get(row), column, cause);
        }
    }

    /** The titles and comments above the rows, each as its words. Those before a colon only introduce the rest. */
    List<Row> notes() {
        return lines.notes.stream().map(note -> new Row(note.line, words(note))).toList();
    }

    private List<String> words(Row note) {
        if (note.cells.size() == width() && note.cells.getFirst().equals("#") && lines.separator != ' ') {
            return note.cells;
        }
        String text = String.join(" ", note.cells);
        return WORD.matcher(text.substring(text.lastIndexOf(':') + 1))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** A vector if there is one row or one column, else a matrix. */
    public RationalHypermatrix toArray(Consumer<Doubt> doubts) {
        RationalHypermatrix all = entries(doubts);
        objection().ifPresent(message -> doubts.accept(new Doubt(Doubt.Kind.TABLE_ENTRIES, message)));
        return flattened(all);
    }

    /** The same for entries that are known to be the coefficients of a polynomial. */
    public RationalHypermatrix toCoefficients(Consumer<Doubt> doubts) {
        return flattened(toRows(doubts));
    }

    private RationalHypermatrix flattened(RationalHypermatrix all) {
        return rows.size() == 1 ? RationalHypermatrix.wrap(new int[] {width()}, all.data()) : all;
    }

    /** Coefficients whose axis 0 lists the rows, even if there is only one. With one column, that is its only axis. */
    public RationalHypermatrix toRows(Consumer<Doubt> doubts) {
        objection().ifPresent(message -> {
            throw new InputException(message);
        });
        lines.notes.stream()
                .filter(note -> DESCENDING.matcher(String.join(" ", note.cells)).find())
                .limit(1)
                .forEach(note -> doubt(
                        doubts,
                        "line " + note.line + " suggests that the highest power comes first,"
                                + " but the constant is read first; if so, reverse the coefficients"));
        return entries(doubts);
    }

    /** The first place where the header, or a comment that stands for one, contradicts the order of an array. */
    private Optional<String> objection() {
        Stream<Row> comments = notes().stream()
                .filter(note -> header.cells.isEmpty() || lines.headingIsComment)
                .filter(note -> note.cells.size() == width() && new CoefficientHeadings(note.cells).areSymbols());
        return Stream.concat(Stream.of(header).filter(_ -> !lines.headingIsComment), comments)
                .flatMap(row -> new CoefficientHeadings(row.cells)
                        .objection().stream().map(found -> lines.placed(row, found.column(), found.cause())))
                .findFirst();
    }

    private RationalHypermatrix entries(Consumer<Doubt> doubts) {
        if (titled
                && width() == 2
                && lines.separator != ';'
                && firstWith(cell -> !INTEGER.matcher(cell).matches()).isEmpty()
                && rows.stream().noneMatch(row -> row.cells.getLast().startsWith("-"))) {
            throw error(
                    rows.getFirst(),
                    "under one heading, these may be two columns or one with '" + lines.separator
                            + "' inside its numbers; head both columns, or use decimal points and no thousands separator");
        }
        BigFraction[] values = new BigFraction[rows.size() * width()];
        Arrays.setAll(values, i -> number(i / width(), i % width()));
        reportDoubtfulRows(doubts);
        boolean indexed = header.cells.isEmpty()
                ? !numberedColumns && cellsFrom(0, 1).allMatch(FLOAT.asMatchPredicate())
                : header.cells.getFirst().matches("[ijkn]") && objection().isEmpty();
        if (rows.size() > 1 && width() > 1 && indexed && (firstColumnCounts(0) || firstColumnCounts(1))) {
            doubt(doubts, "the first column is read as entries, though it may number the rows; if so, remove it");
        }
        return RationalHypermatrix.wrap(
                width() == 1 ? new int[] {rows.size()} : new int[] {rows.size(), width()}, values);
    }

    /** Where a row's place is its meaning, one row more or less changes all that follow. */
    void reportDoubtfulRows(Consumer<Doubt> doubts) {
        lines.gap.ifPresent(line -> doubt(
                doubts,
                "line " + line + " is blank or holds no number, and is skipped; if it is a row, write its numbers"));
        if (header.cells.size() == 1
                && !lines.headingIsComment
                && DECIMAL.matcher(header.cells.getFirst()).find()) {
            doubt(doubts, "line " + header.line + " is skipped as a heading, though it holds a number");
        }
        reportColumnNumbers(width() > 2, doubts);
    }

    /** pandas heads columns 0, 1, and so on. It writes a point or an exponent in every float, and none in those. */
    void reportColumnNumbers(boolean evenAboveIntegers, Consumer<Doubt> doubts) {
        if (rows.size() < 2 || numberedColumns || (!header.cells.isEmpty() && !lines.headingIsComment)) {
            return;
        }
        List<String> first = rows.getFirst().cells;
        boolean counts = CsvLines.counts(first, 0);
        if ((counts && (evenAboveIntegers || cellsFrom(1, 0).anyMatch(cell -> cell.endsWith(".0"))))
                || ((counts || CsvLines.counts(first.reversed(), 0))
                        && cellsFrom(1, 0).allMatch(FLOAT.asMatchPredicate()))) {
            doubt(
                    doubts,
                    "line " + rows.getFirst().line + " is read as a row, though it may number the columns;"
                            + " if so, remove it, and if not, write its 0 as 0.0");
        }
    }

    private Stream<String> cellsFrom(int row, int column) {
        return IntStream.range(row * width(), rows.size() * width())
                .filter(at -> at % width() >= column)
                .mapToObj(at -> rows.cell(at / width(), at % width()).replace(',', '.'));
    }

    void doubt(Consumer<Doubt> doubts, String cause) {
        doubts.accept(new Doubt(Doubt.Kind.TABLE_ENTRIES, name + ": " + cause));
    }

    InputException error(Row row, String cause) {
        return error(row, 0, cause);
    }

    InputException error(Row row, int column, String cause) {
        return lines.error(row, column, cause);
    }
}
