package dev.hyperbern.cli.internal.terminal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Why a run failed, and what may help. */
public record Failure(String fault, List<Cure> cures) {
    /**
     * A remedy in the command line's words.
     *
     * @param remedy the name of its constant
     * @param variable the one that it is about
     */
    public record Cure(String remedy, String advice, Optional<Mention> option, Optional<String> variable) {
        public Cure(String remedy, String advice) {
            this(remedy, advice, Mention.in(advice).stream().findFirst(), Optional.empty());
        }

        public JsonLine json() {
            JsonLine line = new JsonLine().text("remedy", remedy).text("advice", advice);
            option.ifPresent(mention -> mention.addTo(line));
            variable.ifPresent(name -> line.text("variable", name));
            return line;
        }
    }

    public Failure(String fault, Cure... cures) {
        this(fault, List.of(cures));
    }

    public String message() {
        return cures.isEmpty()
                ? fault
                : fault + cures.stream().map(Cure::advice).collect(Collectors.joining(", or ", "; ", ""));
    }
}
