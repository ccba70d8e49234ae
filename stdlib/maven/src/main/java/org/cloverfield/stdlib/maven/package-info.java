/** Finds Java libraries with Maven's own resolver. */
@NullMarked
package org.cloverfield.stdlib.maven;

import org.jspecify.annotations.NullMarked;
