/**
 * XPath 1.0 over the tree. Jaxen parses, and supplies the operators and functions. Paths and unions
 * are evaluated here, because Jaxen's own are slow to put many siblings in order.
 *
 * <p>A result is a {@code Boolean}, a {@code Double}, a {@code String}, or a {@code List} of nodes
 * and {@code Attribute}s in document order.
 */
@NullMarked
package org.cloverfield.stdlib.dom.xpath;

import org.jspecify.annotations.NullMarked;
