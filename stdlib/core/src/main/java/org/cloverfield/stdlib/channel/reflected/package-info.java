/**
 * Channels and transformations that scripts implement: {@code chan create}, {@code chan push} and
 * {@code chan postevent}. It uses the channel and posix packages.
 */
@NullMarked
package org.cloverfield.stdlib.channel.reflected;

import org.jspecify.annotations.NullMarked;
