/** Writes trees as XML, canonical XML, HTML and JSON. It uses {@code tree} and {@code encoding}. */
@NullMarked
package org.cloverfield.stdlib.dom.write;

import org.jspecify.annotations.NullMarked;
