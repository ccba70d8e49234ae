/**
 * Files and their names: {@code file}, {@code glob}, {@code open}, {@code cd} and {@code pwd}. It
 * uses the channel, posix and process packages.
 */
@NullMarked
package org.cloverfield.stdlib.file;

import org.jspecify.annotations.NullMarked;
