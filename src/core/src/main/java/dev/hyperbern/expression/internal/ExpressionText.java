package dev.hyperbern.expression.internal;

import dev.hyperbern.number.Decimals;
import java.util.List;
import java.util.StringJoiner;

/** Writes a formula as text that the parser reads back, with the same denominators. */
public final class ExpressionText {
    private ExpressionText() {}

    public static String of(Expression formula) {
        return Graph.of(formula).fold((node, operands) -> switch (node) {
            case Expression.Constant constant -> Decimals.exact(constant.value());
            case Expression.Variable variable -> variable.name();
            case Expression.Sum _ -> sum(operands);
            case Expression.Product _ -> product(operands);
            case Expression.Power power -> bracketed(operands.getFirst(), " -*/^") + "^" + power.exponent();
            case Expression.Application application -> application.operator().write(operands);
        });
    }

    /** Names a denominator in a message. */
    public static String denominator(Expression formula) {
        String text = of(formula).replaceAll("\\p{Cc}", " ");
        return "the denominator " + (text.length() > 100 ? text.substring(0, 100) + "..." : text);
    }

    /** The text in brackets, if one of these signs is outside all of its own. Only a sum has a space there. */
    public static String bracketed(String text, String signs) {
        int depth = 0;
        for (int k = 0; k < text.length(); k++) {
            char sign = text.charAt(k);
            depth += sign == '(' ? 1 : sign == ')' ? -1 : 0;
            if (depth == 0 && signs.indexOf(sign) >= 0) {
                return "(" + text + ")";
            }
        }
        return text;
    }

    public static String sum(List<String> summands) {
        StringBuilder text = new StringBuilder();
        for (String summand : summands) {
            String signed = summand.startsWith("-") ? " - " + summand.substring(1) : " + " + summand;
            if (!summand.equals("0")) {
                text.append(text.isEmpty() ? summand : signed);
            }
        }
        return text.isEmpty() ? "0" : text.toString();
    }

    private static String product(List<String> factors) {
        boolean negative = false;
        StringJoiner text = new StringJoiner("*").setEmptyValue("1");
        for (String given : factors) {
            String factor = bracketed(given, " ");
            negative ^= factor.startsWith("-");
            String size = factor.startsWith("-") ? factor.substring(1) : factor;
            if (!size.equals("1")) {
                text.add(size);
            }
        }
        return (negative ? "-" : "") + text;
    }
}
