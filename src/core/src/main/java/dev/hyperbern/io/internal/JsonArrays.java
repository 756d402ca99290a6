package dev.hyperbern.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.Remedy;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.io.Doubt;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.text.internal.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads nested lists, or {@code {"shape": [...], "data": [...]}}. Entries are numbers or strings such as "1/3". */
public final class JsonArrays {
    private static final int[] SCALAR = {};

    private final Entries numbers = new Entries();
    private final double mostBytes = Resources.memoryBudget() / 4;
    private final Source source;
    private final JsonParser parser;

    /** What the entries so far take. A short exponent can stand for thousands of digits. */
    private double bytes;

    private final boolean withError;
    private final Consumer<Doubt> doubts;
    private double statedError;

    private JsonArrays(Source source, JsonParser parser, boolean withError, Consumer<Doubt> doubts) {
        this.withError = withError;
        this.doubts = doubts;
        this.source = source;
        this.parser = parser;
    }

    public static boolean isJson(Source source) {
        String start = source.text().stripLeading();
        return InputFiles.extension(source.name()).equals("json") || start.startsWith("[") || start.startsWith("{");
    }

    /** Reads the array, and if asked its "error". Otherwise that key may hold anything, and a positive one is a doubt. */
    public static ArrayResult read(Source source, boolean withError, Consumer<Doubt> doubts) {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                // So that NaN, which Python writes, is refused by name.
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNumberLength(Integer.MAX_VALUE)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(source.text())) {
            return new JsonArrays(source, parser, withError, doubts).document();
        } catch (JsonProcessingException e) {
            int offset = e.getLocation() == null
                    ? 0
                    : (int) Math.max(0, e.getLocation().getCharOffset());
            String cause = String.valueOf(e.getOriginalMessage())
                    .replaceAll("(?s) \\((start marker|for \\w+ starting) at.*| \\(not recognized as one since.*", "");
            boolean mayBeFormulas = cause.startsWith("Unrecognized token")
                    && !InputFiles.extension(source.name()).equals("json");
            String advice =
                    mayBeFormulas ? "; a bracket at the start marks an array, so write formulas without it" : "";
            throw source.error(offset, "invalid JSON: " + Source.printable(cause) + advice);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ArrayResult document() throws IOException {
        RationalHypermatrix array = parser.nextToken() == JsonToken.START_OBJECT ? object() : nested();
        if (parser.nextToken() != null) {
            throw error("more text follows the array");
        }
        return new ArrayResult(array, statedError);
    }

    private RationalHypermatrix object() throws IOException {
        int[] shape = null;
        RationalHypermatrix data = null;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            if (key.equals("data")) {
                data = nested();
            } else if (key.equals("shape")) {
                shape = shape();
            } else if (withError && key.equals("error")) {
                statedError = statedError();
            } else if (key.equals("error") && isPositive()) {
                doubts.accept(new Doubt(
                        Doubt.Kind.STATED_ERROR,
                        "the input states an error of " + parser.getText()
                                + ", which the result leaves out: its entries are taken as exact"));
            } else {
                parser.skipChildren();
            }
        }
        if (shape == null || data == null) {
            throw error("an array as an object needs the keys \"shape\" and \"data\"");
        }
        if (data.shape().length > 1 && !Arrays.equals(shape, data.shape())) {
            throw error("\"data\" is nested as " + Arrays.toString(data.shape()) + ", which is not its \"shape\"");
        }
        return shaped(data, shape);
    }

    private RationalHypermatrix shaped(RationalHypermatrix data, int[] shape) {
        return source.at(offset(), () -> RationalHypermatrix.wrap(shape, data.data()));
    }

    private boolean isPositive() throws IOException {
        return parser.currentToken().isNumeric()
                ? parser.getDoubleValue() > 0
                : parser.getText().equals("Infinity");
    }

    private double statedError() throws IOException {
        String text = parser.getText();
        if (text.equals("Infinity")) {
            return Double.POSITIVE_INFINITY;
        }
        String demand = "\"error\" must be a number that is not negative, or \"Infinity\"";
        BigFraction value;
        try {
            value = Rationals.parse(text);
        } catch (InputException e) {
            throw error(demand);
        }
        if (value.signum() < 0) {
            throw error(demand);
        }
        return Rounding.up(value);
    }

    private int[] shape() throws IOException {
        List<BigFraction> lengths = new ArrayList<>();
        boolean list = parser.currentToken() == JsonToken.START_ARRAY;
        while (!list || parser.nextToken() != JsonToken.END_ARRAY) {
            if (!list || !parser.getText().matches("\\d{1,9}(\\.0+)?") || lengths.size() == Limits.AXES) {
                throw error("\"shape\" must list at most " + Limits.AXES + " whole numbers below 10^9");
            }
            lengths.add(number(parser.getText()));
        }
        return lengths.stream().mapToInt(BigFraction::intValue).toArray();
    }

    private RationalHypermatrix nested() throws IOException {
        List<BigFraction> entries = new ArrayList<>();
        int[] shape = element(entries, 0);
        return RationalHypermatrix.wrap(shape, entries.toArray(new BigFraction[0]));
    }

    /** Reads the current value and returns its shape. */
    private int[] element(List<BigFraction> entries, int depth) throws IOException {
        JsonToken token = parser.currentToken();
        if (token != null && (token.isNumeric() || token == JsonToken.VALUE_STRING)) {
            String text = parser.getText();
            entries.add(number(text));
            bytes += Rationals.bits(entries.getLast()) / 8.0;
            if (bytes > mostBytes) {
                InputException placed = error("the exact entries up to here already take " + Quantities.bytes(bytes));
                throw new InputException(placed.fault(), List.of(Remedy.LARGER_HEAP, Remedy.NPY_FILE));
            }
            return SCALAR;
        }
        if (depth == Limits.AXES) {
            throw error("the array has more than " + Limits.AXES + " axes");
        }
        if (token != JsonToken.START_ARRAY) {
            throw error("expected a number or a list");
        }
        int[] inner = null;
        int length = 0;
        for (; parser.nextToken() != JsonToken.END_ARRAY; length++) {
            int start = offset();
            int[] next = element(entries, depth + 1);
            if (inner != null && !Arrays.equals(inner, next)) {
                throw source.error(
                        start,
                        "the array is ragged: this element has shape " + Arrays.toString(next) + ", the first "
                                + Arrays.toString(inner));
            }
            inner = next;
        }
        if (inner == null) {
            throw error("the list is empty");
        }
        return IntStream.concat(IntStream.of(length), Arrays.stream(inner)).toArray();
    }

    private BigFraction number(String text) {
        try {
            return numbers.parse(text);
        } catch (InputException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    private int offset() {
        return (int) Math.max(0, parser.currentTokenLocation().getCharOffset());
    }

    private InputException error(String cause) {
        return source.error(offset(), cause);
    }
}
