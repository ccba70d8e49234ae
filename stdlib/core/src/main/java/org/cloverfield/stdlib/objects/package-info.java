/**
 * TclOO: objects, classes, their definition and introspection. Uses the runtime, arrays and event.
 */
@NullMarked
package org.cloverfield.stdlib.objects;

import org.jspecify.annotations.NullMarked;
