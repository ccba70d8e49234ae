/** The manual of the built-ins, read from their declarations. Uses the standard library. */
@NullMarked
package org.cloverfield.tools.manual;

import org.jspecify.annotations.NullMarked;
