/**
 * An interpreter, and the {@code Engine} through which it runs scripts. The packages below this one
 * are its parts, and know each other. Uses values, operations and variables.
 */
@NullMarked
package org.cloverfield.runtime.interp;

import org.jspecify.annotations.NullMarked;
