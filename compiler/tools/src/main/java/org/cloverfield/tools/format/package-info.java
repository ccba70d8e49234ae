/**
 * {@code clover format}. It changes the blanks between words and around lines, and never adds or
 * removes a line.
 */
@NullMarked
package org.cloverfield.tools.format;

import org.jspecify.annotations.NullMarked;
