/** The {@code zlib} command, on {@code java.util.zip}. It uses the channel and posix packages. */
@NullMarked
package org.cloverfield.stdlib.zlib;

import org.jspecify.annotations.NullMarked;
