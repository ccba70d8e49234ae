/**
 * Shows scripts what the parser sees, as tokens and trees. The bundled packages stand on these
 * commands. Uses only the runtime.
 */
@NullMarked
package org.cloverfield.stdlib.parsing;

import org.jspecify.annotations.NullMarked;
