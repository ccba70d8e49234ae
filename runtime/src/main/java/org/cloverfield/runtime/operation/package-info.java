/**
 * What the commonest commands and operators do to values. The commands and both tiers of the engine
 * call the same methods. Uses only values and limits.
 */
@NullMarked
package org.cloverfield.runtime.operation;

import org.jspecify.annotations.NullMarked;
