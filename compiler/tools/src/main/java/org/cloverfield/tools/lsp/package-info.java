/**
 * The language server, on LSP4J. It runs none of the user's code, and does all its work on one
 * thread.
 */
@NullMarked
package org.cloverfield.tools.lsp;

import org.jspecify.annotations.NullMarked;
