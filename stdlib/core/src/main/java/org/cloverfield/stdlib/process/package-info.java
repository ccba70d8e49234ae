/**
 * This process and its children: {@code exit}, {@code pid}, {@code exec} and pipelines. It uses the
 * channel, encoding, event and posix packages.
 */
@NullMarked
package org.cloverfield.stdlib.process;

import org.jspecify.annotations.NullMarked;
