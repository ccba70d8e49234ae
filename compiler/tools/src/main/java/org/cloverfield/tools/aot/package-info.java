/**
 * Writes a program as a jar that carries its classes, the files and packages that it loads, and the
 * runtime. Uses the engine.
 */
@NullMarked
package org.cloverfield.tools.aot;

import org.jspecify.annotations.NullMarked;
