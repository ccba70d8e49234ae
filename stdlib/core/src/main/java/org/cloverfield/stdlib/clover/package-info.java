/**
 * Cloverfield's commands for null, list text, closures and {@code using}. Uses only the runtime.
 */
@NullMarked
package org.cloverfield.stdlib.clover;

import org.jspecify.annotations.NullMarked;
