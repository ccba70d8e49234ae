/** The {@code binary} command. Uses only the runtime. */
@NullMarked
package org.cloverfield.stdlib.binary;

import org.jspecify.annotations.NullMarked;
