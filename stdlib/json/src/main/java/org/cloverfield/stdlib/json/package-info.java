/** JSON as dicts, lists and null, on Jackson. */
@NullMarked
package org.cloverfield.stdlib.json;

import org.jspecify.annotations.NullMarked;
