/** The {@code clock} command, on {@code java.time}. It uses the posix package. */
@NullMarked
package org.cloverfield.stdlib.clock;

import org.jspecify.annotations.NullMarked;
