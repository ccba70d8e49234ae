/** The commands that examine, change, split, join, format and scan text. Uses only the runtime. */
@NullMarked
package org.cloverfield.stdlib.text;

import org.jspecify.annotations.NullMarked;
