package dev.hyperbern.cli.internal.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.error.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One line of the protocol. Identifiers are kept as JSON text, so that an answer gives them back as they came.
 *
 * @param cancel the identifier of the request to stop, if that is what this line asks
 * @param fault why the line is no valid request, if it is none
 */
record Request(
        String id,
        String command,
        List<String> arguments,
        String input,
        boolean wantsProgress,
        Optional<String> cancel,
        Optional<String> fault) {
    private static final String NO_ID = "null";

    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    static Request read(byte[] line) {
        return new Reader().read(line);
    }

    /** Reads on past a bad member, so that the answer can carry an identifier that comes after it. */
    private static final class Reader {
        private final Set<String> keys = new HashSet<>();
        private final List<String> faults = new ArrayList<>();
        private final List<String> arguments = new ArrayList<>();
        private String id = NO_ID;
        private String command = "";
        private String input = "";
        private boolean wantsProgress;
        private Optional<String> cancel = Optional.empty();

        Request read(byte[] line) {
            try (JsonParser parser = JSON.createParser(line)) {
                readObject(parser);
            } catch (JsonProcessingException e) {
                String place = e.getLocation() == null
                        ? ""
                        : " at column " + e.getLocation().getColumnNr();
                faults.add("the request is not valid JSON" + place + ": "
                        + e.getOriginalMessage()
                                .replaceFirst("(?s)( \\((start marker|for \\w+ starting)|: enable).*", ""));
            } catch (IOException e) {
                faults.add("the request is not text in UTF-8");
            }
            if (cancel.isPresent() ? keys.size() > 1 : !keys.contains("command")) {
                faults.add("a request has a \"command\", or else \"cancel\" and no other key");
            }
            return new Request(
                    id,
                    command,
                    arguments,
                    input,
                    wantsProgress,
                    cancel,
                    faults.stream().findFirst());
        }

        private void readObject(JsonParser parser) throws IOException {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                faults.add("a request is a JSON object, as in {\"id\": 1, \"command\": \"devices\"}");
                return;
            }
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                parser.nextToken();
                try {
                    readMember(key, parser);
                } catch (InputException e) {
                    faults.add(e.getMessage());
                    parser.skipChildren();
                }
            }
            if (parser.nextToken() != null) {
                faults.add("the line goes on after the request; give each request a line of its own");
            }
        }

        private void readMember(String key, JsonParser parser) throws IOException {
            if (!keys.add(key)) {
                throw new InputException("the request has \"" + key + "\" twice");
            }
            switch (key) {
                case "id" -> id = identifier(key, parser);
                case "cancel" -> cancel = Optional.of(identifier(key, parser));
                case "command" -> command = text(key, parser);
                case "input" -> input = text(key, parser);
                case "args" -> readArguments(parser);
                case "progress" -> {
                    require(parser.currentToken().isBoolean(), key, "true or false");
                    wantsProgress = parser.getBooleanValue();
                }
                default ->
                    throw new InputException("a request has no key \"" + key
                            + "\"; it may have id, command, args, input and progress, or cancel");
            }
        }

        private void readArguments(JsonParser parser) throws IOException {
            require(parser.currentToken() == JsonToken.START_ARRAY, "args", "a list of strings");
            boolean allText = true;
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                allText &= parser.currentToken() == JsonToken.VALUE_STRING;
                arguments.add(parser.getText());
                parser.skipChildren();
            }
            require(allText, "args", "a list of strings");
        }

        private static String identifier(String key, JsonParser parser) throws IOException {
            boolean isText = parser.currentToken() == JsonToken.VALUE_STRING;
            require(isText || parser.currentToken().isNumeric(), key, "a number or a string");
            return isText ? JsonLine.quote(parser.getText()) : parser.getText();
        }

        private static String text(String key, JsonParser parser) throws IOException {
            require(parser.currentToken() == JsonToken.VALUE_STRING, key, "a string");
            return parser.getText();
        }

        private static void require(boolean holds, String key, String kind) {
            if (!holds) {
                throw new InputException("\"" + key + "\" must be " + kind);
            }
        }
    }
}
