package dev.hyperbern.cli.internal.terminal;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.number.Interval;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.apache.commons.numbers.fraction.BigFraction;

/** One JSON object, whose numbers are text that we have already rounded in the right direction. */
public final class JsonLine {
    private static final int LONGEST_INTEGER = 1000;

    private final StringJoiner members = new StringJoiner(", ", "{", "}");

    /** Adds a value that is already JSON. */
    public JsonLine raw(String key, Object json) {
        members.add(quote(key) + ": " + json);
        return this;
    }

    public JsonLine text(String key, Object value) {
        return raw(key, quote(value.toString()));
    }

    public JsonLine texts(String key, List<String> values) {
        return raw(key, values.stream().map(JsonLine::quote).toList());
    }

    /** Adds a figure that may not apply. */
    public JsonLine number(String key, OptionalDouble value) {
        return value.isPresent() ? number(key, value.getAsDouble()) : raw(key, "null");
    }

    /** JSON has no number for 0/0, which a clock too coarse for the work gives. */
    public JsonLine number(String key, double value) {
        return Double.isNaN(value) ? raw(key, "null") : decimal(key, Decimals.shortest(value));
    }

    /** Adds the ends as {@code lower} and {@code upper}, rounded outwards. */
    public JsonLine bounds(double lower, double upper) {
        return decimal("lower", Decimals.below(lower)).decimal("upper", Decimals.above(upper));
    }

    /** Adds whether each end is known to be the true extreme. */
    public JsonLine attained(boolean lower, boolean upper) {
        return raw("lowerAttained", lower).raw("upperAttained", upper);
    }

    /** Adds the ends as a list of two, rounded outwards. */
    public JsonLine interval(String key, Interval interval) {
        return raw(key, List.of(decimal(Decimals.below(interval.lower())), decimal(Decimals.above(interval.upper()))));
    }

    /** Adds a value rounded upwards. */
    public JsonLine above(String key, double value) {
        return decimal(key, Decimals.above(value));
    }

    private JsonLine decimal(String key, String text) {
        return raw(key, decimal(text));
    }

    /** JSON has no number for an infinity. */
    private static String decimal(String text) {
        return Character.isDigit(text.charAt(text.length() - 1)) ? text : quote(text);
    }

    /** Common parsers refuse very long integers, so those get an exponent. */
    public JsonLine count(String key, BigInteger count) {
        return raw(
                key, count.bitLength() < 3.32 * LONGEST_INTEGER ? count : new BigDecimal(count, MathContext.DECIMAL64));
    }

    /** Adds exact coordinates: as numbers where a decimal holds them, else as strings such as "1/3". */
    public JsonLine point(String key, Map<String, BigFraction> point) {
        JsonLine coordinates = new JsonLine();
        point.forEach((name, value) -> coordinates.raw(
                name, Decimals.terminates(value) ? Decimals.exact(value) : quote(Decimals.exact(value))));
        return raw(key, coordinates);
    }

    public static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    @Override
    public String toString() {
        return members.toString();
    }
}
