package org.cloverfield.stdlib.loading;

import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Value;

/**
 * A way to load one version of a package.
 *
 * @param rank when it was made known; a later offer of the same version replaces an earlier one
 * @param found whether a search made it known, and not the program
 */
record Offer(Version version, Value script, Dialect dialect, long rank, boolean found) {}
