/** The one loop of branch and bound, which knows only the roles: cells, rules, a splitter and a goal. */
@NullMarked
package dev.hyperbern.branch.internal;

import org.jspecify.annotations.NullMarked;
