/**
 * How built-in commands are declared, and the annotation processor that turns the declarations into
 * a table at build time. Uses the interpreter's classes.
 */
@NullMarked
package org.cloverfield.runtime.declare;

import org.jspecify.annotations.NullMarked;
