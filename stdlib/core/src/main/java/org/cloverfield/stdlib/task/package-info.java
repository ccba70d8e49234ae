/**
 * The {@code task} command: interpreters on threads of their own, which share only mailboxes and
 * each other's outcomes. Values cross as {@code Parcel}s. It uses the channel, containers, event,
 * interps, jvm, loading and posix packages.
 */
@NullMarked
package org.cloverfield.stdlib.task;

import org.jspecify.annotations.NullMarked;
