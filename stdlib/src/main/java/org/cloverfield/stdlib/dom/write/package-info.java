/** Writes trees as XML, canonical XML, HTML and JSON. It uses only {@code tree}. */
@NullMarked
package org.cloverfield.stdlib.dom.write;

import org.jspecify.annotations.NullMarked;
