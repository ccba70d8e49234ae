/**
 * Child interpreters, aliases, hidden commands and limits. Uses the runtime, arrays, channels,
 * events, math and posix.
 */
@NullMarked
package org.cloverfield.stdlib.interps;

import org.jspecify.annotations.NullMarked;
