/**
 * The subcommands of {@code dict}, except the loops, which the engine adds. Uses only the runtime.
 */
@NullMarked
package org.cloverfield.stdlib.dict;

import org.jspecify.annotations.NullMarked;
