/**
 * What a process has from its operating system: error codes, a working directory, the files of its
 * jar and an environment. It uses only the runtime.
 */
@NullMarked
package org.cloverfield.stdlib.posix;

import org.jspecify.annotations.NullMarked;
