/** The {@code clover} command. Uses everything below it; nothing uses it. */
@NullMarked
package org.cloverfield.tools.cli;

import org.jspecify.annotations.NullMarked;
