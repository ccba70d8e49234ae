/**
 * What generated classes are linked to: their constants, their call sites, the checks on their
 * guesses, and the way back to the interpreter. Uses the IR, the analyses and the interpreter, and
 * nothing of ASM.
 */
@NullMarked
package org.cloverfield.compiler.linkage;

import org.jspecify.annotations.NullMarked;
