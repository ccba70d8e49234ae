/** The {@code tls} package: the JDK's {@code SSLEngine}, stacked on any channel. */
@NullMarked
package org.cloverfield.stdlib.tls;

import org.jspecify.annotations.NullMarked;
