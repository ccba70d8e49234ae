/** The {@code namespace} and {@code rename} commands. Uses the runtime, arrays and interps. */
@NullMarked
package org.cloverfield.stdlib.namespaces;

import org.jspecify.annotations.NullMarked;
