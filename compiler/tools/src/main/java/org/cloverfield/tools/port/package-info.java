/** {@code clover port}: rewrites Tcl as Cloverfield. Uses the survey. */
@NullMarked
package org.cloverfield.tools.port;

import org.jspecify.annotations.NullMarked;
