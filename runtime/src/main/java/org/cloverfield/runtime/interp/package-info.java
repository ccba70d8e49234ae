/**
 * An interpreter's state: namespaces, commands, frames and procedures, and the {@code Engine}
 * through which it runs scripts. Uses values, operations and variables.
 */
@NullMarked
package org.cloverfield.runtime.interp;

import org.jspecify.annotations.NullMarked;
