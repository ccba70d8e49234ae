/**
 * Gives an interpreter the built-in commands. Each family has a package below; none uses this one.
 */
@NullMarked
package org.cloverfield.stdlib;

import org.jspecify.annotations.NullMarked;
