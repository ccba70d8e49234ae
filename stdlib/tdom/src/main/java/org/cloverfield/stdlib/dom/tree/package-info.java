/** The document tree: its nodes, their names, and the ways to change it. It runs no scripts. */
@NullMarked
package org.cloverfield.stdlib.dom.tree;

import org.jspecify.annotations.NullMarked;
