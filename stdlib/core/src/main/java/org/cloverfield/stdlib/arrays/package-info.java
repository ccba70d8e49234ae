/** The {@code array} command, and Tcl's order of hashed names. Uses the runtime and matching. */
@NullMarked
package org.cloverfield.stdlib.arrays;

import org.jspecify.annotations.NullMarked;
