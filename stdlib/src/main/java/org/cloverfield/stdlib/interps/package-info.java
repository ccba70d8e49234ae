/** Child interpreters, aliases and hidden commands. Uses the runtime and arrays. */
@NullMarked
package org.cloverfield.stdlib.interps;

import org.jspecify.annotations.NullMarked;
