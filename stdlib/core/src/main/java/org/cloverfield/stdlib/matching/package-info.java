/** The commands that match regular expressions. Uses the runtime and the regex engine. */
@NullMarked
package org.cloverfield.stdlib.matching;

import org.jspecify.annotations.NullMarked;
