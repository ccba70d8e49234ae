/** Stacks that can be suspended, which coroutines run on. Uses nothing else in the project. */
@NullMarked
package org.cloverfield.runtime.fiber;

import org.jspecify.annotations.NullMarked;
