/** The commands of {@code tcl::mathfunc} and {@code tcl::mathop}. Uses only the runtime. */
@NullMarked
package org.cloverfield.stdlib.math;

import org.jspecify.annotations.NullMarked;
