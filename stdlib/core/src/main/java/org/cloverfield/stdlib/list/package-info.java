/**
 * The commands that cut, build, search and sort lists. Uses the runtime, and the packages for text
 * and for matching.
 */
@NullMarked
package org.cloverfield.stdlib.list;

import org.jspecify.annotations.NullMarked;
