/**
 * The event loop, timers and background errors. It uses only the runtime: channels come to it as
 * tasks and selector keys.
 */
@NullMarked
package org.cloverfield.stdlib.event;

import org.jspecify.annotations.NullMarked;
