/** The JSR 223 engines {@code cloverfield} and {@code tcl}. It uses only {@code api}. */
@NullMarked
package org.cloverfield.compiler.scripting;

import org.jspecify.annotations.NullMarked;
