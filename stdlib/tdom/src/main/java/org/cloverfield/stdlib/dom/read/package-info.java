/**
 * Makes trees from XML (with Woodstox), HTML5 (jsoup), JSON (Jackson), and loose XML and HTML. It
 * opens nothing itself: outside text comes only from the caller's {@code Resolver}.
 */
@NullMarked
package org.cloverfield.stdlib.dom.read;

import org.jspecify.annotations.NullMarked;
