/** The {@code info} and {@code time} commands. Uses the runtime, arrays and interps. */
@NullMarked
package org.cloverfield.stdlib.introspection;

import org.jspecify.annotations.NullMarked;
