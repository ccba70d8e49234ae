/** TCP clients and servers on NIO. It uses the channel, event and posix packages. */
@NullMarked
package org.cloverfield.stdlib.socket;

import org.jspecify.annotations.NullMarked;
