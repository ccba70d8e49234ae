/** Reads and runs script files. It uses the encoding and posix packages. */
@NullMarked
package org.cloverfield.stdlib.source;

import org.jspecify.annotations.NullMarked;
