/** Reading formulas: the lexer and the one expression parser that every file format shares. */
@NullMarked
package dev.hyperbern.text.internal;

import org.jspecify.annotations.NullMarked;
