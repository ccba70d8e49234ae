/**
 * Namespaces, and what the names of commands and variables mean in them, with the caches of that. A
 * part of the interpreter.
 */
@NullMarked
package org.cloverfield.runtime.interp.namespace;

import org.jspecify.annotations.NullMarked;
