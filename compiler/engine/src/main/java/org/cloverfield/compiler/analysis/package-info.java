/**
 * What the back end must know of a program before it writes code: which temporaries are live, what
 * can be unboxed, and what may be assumed. Uses the IR, and nothing of ASM.
 */
@NullMarked
package org.cloverfield.compiler.analysis;

import org.jspecify.annotations.NullMarked;
