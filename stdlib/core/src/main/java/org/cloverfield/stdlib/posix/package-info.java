/**
 * What a process has from its operating system: error codes, descriptors, an environment, children,
 * and the calls on files. All use of the C library is here. It uses the encoding package.
 */
@NullMarked
package org.cloverfield.stdlib.posix;

import org.jspecify.annotations.NullMarked;
