/**
 * Child interpreters, aliases and hidden commands. Uses the runtime, arrays, channels and events.
 */
@NullMarked
package org.cloverfield.stdlib.interps;

import org.jspecify.annotations.NullMarked;
