/**
 * Channels and their commands. A {@code Channel} adds buffering, encoding, line ends and events to
 * a {@code Driver}, which only moves bytes. It uses the encoding, event and posix packages.
 */
@NullMarked
package org.cloverfield.stdlib.channel;

import org.jspecify.annotations.NullMarked;
