/** Command lines that are declared as data, on picocli. */
@NullMarked
package org.cloverfield.stdlib.cli;

import org.jspecify.annotations.NullMarked;
