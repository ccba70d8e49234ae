/** Character encodings under Tcl's names, and the {@code encoding} command. It uses the runtime. */
@NullMarked
package org.cloverfield.stdlib.encoding;

import org.jspecify.annotations.NullMarked;
