/**
 * What instructions call at run time, beyond the operations on values. The interpreter and
 * generated classes call the same methods. Uses the runtime and the standard library, and nothing
 * of the IR.
 */
@NullMarked
package org.cloverfield.compiler.support;

import org.jspecify.annotations.NullMarked;
