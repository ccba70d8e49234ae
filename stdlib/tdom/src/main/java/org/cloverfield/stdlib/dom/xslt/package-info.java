/**
 * XSLT 1.0, with the JDK's processor. A stylesheet reaches nothing outside itself but through the
 * script's resolver and the methods of {@code Bridge}.
 */
@NullMarked
package org.cloverfield.stdlib.dom.xslt;

import org.jspecify.annotations.NullMarked;
