/** Coroutines, with and without a stack of their own. A part of the interpreter. */
@NullMarked
package org.cloverfield.runtime.interp.coroutine;

import org.jspecify.annotations.NullMarked;
