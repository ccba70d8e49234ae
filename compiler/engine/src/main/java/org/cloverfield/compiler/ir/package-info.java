/**
 * The intermediate representation: a flat list of instructions over numbered registers, with the
 * profile that the interpreter keeps on it. Uses the runtime, and names its methods.
 */
@NullMarked
package org.cloverfield.compiler.ir;

import org.jspecify.annotations.NullMarked;
