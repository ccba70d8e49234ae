/**
 * Values, their views and list text, and the errors that carry them. Uses only syntax and limits:
 * nothing here knows of variables or commands.
 */
@NullMarked
package org.cloverfield.runtime.value;

import org.jspecify.annotations.NullMarked;
