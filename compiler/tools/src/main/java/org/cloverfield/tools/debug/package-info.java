/**
 * The debug adapter, on LSP4J. The program runs in the same process, in the interpreter. Only its
 * own thread touches its values: while it is stopped, that thread answers the editor's questions.
 */
@NullMarked
package org.cloverfield.tools.debug;

import org.jspecify.annotations.NullMarked;
