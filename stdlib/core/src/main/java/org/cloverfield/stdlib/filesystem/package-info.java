/**
 * The files that a script's names stand for: from its working folder, on the disk or in its jar. It
 * uses the encoding and posix packages.
 */
@NullMarked
package org.cloverfield.stdlib.filesystem;

import org.jspecify.annotations.NullMarked;
