/**
 * Commands, the protocol by which they are called, and the bodies and frames of procedures. A part
 * of the interpreter.
 */
@NullMarked
package org.cloverfield.runtime.interp.call;

import org.jspecify.annotations.NullMarked;
