/**
 * The parser for both dialects: scripts, expressions, list text and numbers, and the quoting that
 * writes list elements back. It knows nothing of values or evaluation, and uses only the limits.
 * Offsets count UTF-16 units in the text given, and ends are exclusive.
 */
@NullMarked
package org.cloverfield.runtime.syntax;

import org.jspecify.annotations.NullMarked;
