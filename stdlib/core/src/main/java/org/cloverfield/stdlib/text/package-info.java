/**
 * The commands that examine, change, split, join, format and scan text. Uses the runtime, and the
 * regex package for its character categories.
 */
@NullMarked
package org.cloverfield.stdlib.text;

import org.jspecify.annotations.NullMarked;
