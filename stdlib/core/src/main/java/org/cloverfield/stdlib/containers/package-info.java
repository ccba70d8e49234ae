/** Cloverfield's vectors, maps, sequences and structs, and access to any container by key. */
@NullMarked
package org.cloverfield.stdlib.containers;

import org.jspecify.annotations.NullMarked;
