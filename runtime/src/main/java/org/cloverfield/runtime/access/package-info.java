/**
 * How running code reads, writes and links variables. Both tiers call the same methods. Uses the
 * interpreter.
 */
@NullMarked
package org.cloverfield.runtime.access;

import org.jspecify.annotations.NullMarked;
