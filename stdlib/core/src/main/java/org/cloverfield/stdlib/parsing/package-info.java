/**
 * What the bundled parsing packages stand on: the parser's tokens and trees as values, places in
 * text, and the inner loop of a lexer. Uses the runtime and regular expressions.
 */
@NullMarked
package org.cloverfield.stdlib.parsing;

import org.jspecify.annotations.NullMarked;
