package dev.hyperbern.io;

/**
 * A place where the input was read in one way, though its author may have meant another.
 *
 * @param kind what the doubt is about
 * @param message says how the input was read, in words that are fit to show to a user
 */
public record Doubt(Kind kind, String message) {
    /** What a doubt is about. */
    public enum Kind {
        /** A variable's name may stand for a product or a constant. */
        NAME,

        /** A line of a system continues the one above, and may have been meant as an equation of its own. */
        JOINED_LINES,

        /** A table without a header was read as terms, and may be an array. */
        HEADLESS_TABLE,

        /** A row or column of a table may not be what it was taken for. */
        TABLE_ENTRIES,

        /** An array states an error, but its entries are taken as exact. */
        STATED_ERROR,

        /** A question's box replaces bounds that the file states. */
        OVERRIDDEN_BOUNDS,

        /** The objective is unbounded on a side that the question is about, so the polynomial that bounds it stands in. */
        SUBSTITUTED_OBJECTIVE,

        /** A number or sign was read as part of a formula, but may mark an item of a list or mean more to another tool. */
        NOTATION
    }
}
