package dev.hyperbern.cli.internal.terminal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An option that a message names, so that a client can put its own word there.
 *
 * @param text how the message spells it
 * @param option its name, without the dashes
 */
public record Mention(String text, String option, Optional<String> value) {
    /** A flag, with the device back end or the placeholder that follows it. */
    private static final Pattern FLAG =
            Pattern.compile("(?<![\\w-])--([a-z]+(?:-[a-z]+)*)(?:(?<=--backend) (opencl|tornado)| [A-Z]{2,})?\\b");

    static Mention of(String option, String value) {
        return new Mention("--" + option + " " + value, option, Optional.of(value));
    }

    /** Those in a message's first line. Later lines quote the input. */
    public static List<Mention> in(String message) {
        return FLAG.matcher(message.lines().findFirst().orElse(""))
                .results()
                .map(flag -> new Mention(flag.group(), flag.group(1), Optional.ofNullable(flag.group(2))))
                .toList();
    }

    public JsonLine addTo(JsonLine line) {
        line.text("option", option).text("text", text);
        value.ifPresent(chosen -> line.text("value", chosen));
        return line;
    }
}
