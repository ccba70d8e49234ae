/**
 * The {@code tdom} package's commands and methods. Its subpackages know nothing of interpreters.
 * Outside them it uses only {@code encoding}, {@code text}, and {@code channel} and {@code posix}
 * for channels that a script has opened.
 */
@NullMarked
package org.cloverfield.stdlib.dom;

import org.jspecify.annotations.NullMarked;
