package dev.hyperbern.io.internal;

import dev.hyperbern.text.internal.Source;
import java.util.regex.Pattern;

/** The text formats that hold problems. */
public enum Format {
    POLY,
    JSON,
    TERMS,
    MINIBEX,
    PIP,
    GAMS,
    PHC;

    private static final Pattern MINIBEX_START =
            Pattern.compile("(?im)^\\h*+(variables|constants)(\\s|$)(?!\\s*(,|in\\b))");
    private static final Pattern GAMS_SOLVE =
            Pattern.compile("(?im)^\\h*+solve\\h++\\w++\\s++(using|m(in|ax)imizing)\\s");
    private static final Pattern PIP_END = Pattern.compile("(?im)^\\h*+end\\h*+$");
    private static final Pattern PHC_COUNT = Pattern.compile("\\s*+\\d++(\\h++\\d++)?\\h*+\\n");
    private static final Pattern TITLED_PHC = Pattern.compile("(?:[^;\\n]*+\\n){1,3}?" + PHC_COUNT + "[^;#]*+;");
    private static final Pattern ROW_OF_NUMBERS = Pattern.compile("\\h*+\\d++\\h*+[,;\\t][-+.,;/eE\\d\\h]*\\d\\h*+");
    private static final Pattern SPACED_ROW =
            Pattern.compile("\\h*+\\d[-+.eE\\d]*+(\\h++[-+]?[.\\d][-+.,/eE\\d]*+)++\\h*+");
    private static final Pattern ADJACENT_NUMBERS = Pattern.compile("\\d\\h++\\d");

    /** By the extension, or failing that by marks that no other format has. */
    public static Format of(Source source) {
        return switch (InputFiles.extension(source.name())) {
            case "poly" -> POLY;
            case "json" -> JSON;
            case "csv", "tsv" -> TERMS;
            case "bch", "mbx" -> MINIBEX;
            case "pip" -> PIP;
            case "gms" -> GAMS;
            case "phc" -> PHC;
            default -> JsonArrays.isJson(source) ? JSON : recognise(source.text());
        };
    }

    private static Format recognise(String text) {
        if (PHC_COUNT.matcher(text).lookingAt() && text.indexOf(';') >= 0 && !isTable(text)) {
            return PHC;
        }
        if (GAMS_SOLVE.matcher(text).find()) {
            return GAMS;
        }
        if (MINIBEX_START.matcher(text).find()) {
            return MINIBEX;
        }
        if (PIP_END.matcher(text).find()) {
            return PIP;
        }
        if (isTable(text)) {
            return TERMS;
        }
        // PHCpack allows nothing before the count, and its reader says so.
        return TITLED_PHC.matcher(text).lookingAt() ? PHC : POLY;
    }

    /** One line such as 1,5 is more likely a decimal comma, and must not become a term. */
    private static boolean isTable(String text) {
        String trimmed = text.strip();
        int lastLine = trimmed.lastIndexOf('\n');
        if (lastLine <= 0) {
            return false;
        }
        String last = trimmed.substring(lastLine + 1);
        String above = trimmed.substring(0, lastLine).stripTrailing();
        String previous = above.substring(above.lastIndexOf('\n') + 1);
        // Alone, a line such as 2 -1 may be the end of a formula.
        boolean noFormula = ADJACENT_NUMBERS.matcher(last).find()
                || SPACED_ROW.matcher(previous).matches();
        return ROW_OF_NUMBERS.matcher(last).matches()
                || (SPACED_ROW.matcher(last).matches() && noFormula);
    }
}
