/**
 * The commands of {@code tcl::mathfunc} and {@code tcl::mathop}, and {@code tcl_precision}. Uses
 * only the runtime.
 */
@NullMarked
package org.cloverfield.stdlib.math;

import org.jspecify.annotations.NullMarked;
