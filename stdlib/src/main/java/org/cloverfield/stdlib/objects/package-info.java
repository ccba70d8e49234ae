/** TclOO: objects, classes, their definition and introspection. Uses the runtime and arrays. */
@NullMarked
package org.cloverfield.stdlib.objects;

import org.jspecify.annotations.NullMarked;
