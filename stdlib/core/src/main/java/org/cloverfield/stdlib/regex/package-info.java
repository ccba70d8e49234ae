/**
 * Tcl's regular expressions, as {@code re_syntax} describes them. Start at {@link
 * org.cloverfield.stdlib.regex.Regex}. Uses only the runtime's limits.
 *
 * <p>The parser makes a tree of nodes. Lazy DFAs over that tree find where a match starts and ends.
 * Groups come from a one-pass automaton when the text leaves no choice, and else from dissecting
 * the match. Only back-references backtrack.
 */
@NullMarked
package org.cloverfield.stdlib.regex;

import org.jspecify.annotations.NullMarked;
