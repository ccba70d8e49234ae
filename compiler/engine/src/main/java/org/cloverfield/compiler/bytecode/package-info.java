/**
 * Writes a planned unit as a JVM class. The only package that uses ASM; uses analysis and linkage.
 */
@NullMarked
package org.cloverfield.compiler.bytecode;

import org.jspecify.annotations.NullMarked;
