/** The {@code trace} command, for variables, commands and execution. Uses only the runtime. */
@NullMarked
package org.cloverfield.stdlib.traces;

import org.jspecify.annotations.NullMarked;
