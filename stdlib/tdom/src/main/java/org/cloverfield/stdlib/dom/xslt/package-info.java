/**
 * XSLT 1.0, with the XPath that {@code selectNodes} has. A stylesheet's elements become a tree of
 * {@code Action}s, which a {@code Transformation} runs. It reaches nothing outside itself but
 * through the script's resolver and functions.
 */
@NullMarked
package org.cloverfield.stdlib.dom.xslt;

import org.jspecify.annotations.NullMarked;
