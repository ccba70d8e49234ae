/** The {@code timerate} command. Uses only the runtime. */
@NullMarked
package org.cloverfield.stdlib.timing;

import org.jspecify.annotations.NullMarked;
