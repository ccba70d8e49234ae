/**
 * XPath 1.0 over the tree. Jaxen parses, and supplies most operators and functions. Paths, unions,
 * comparisons and some string functions are evaluated here, because Jaxen's own are slow on large
 * documents and cannot be stopped.
 *
 * <p>A result is a {@code Boolean}, a {@code Double}, a {@code String}, or a {@code List} of nodes
 * and {@code Attribute}s in document order. Within a query a node-set is a list of {@code Item}s,
 * which name rows of the tree and need no nodes. A stylesheet, which uses {@code Evaluator}, sees
 * them so too.
 */
@NullMarked
package org.cloverfield.stdlib.dom.xpath;

import org.jspecify.annotations.NullMarked;
