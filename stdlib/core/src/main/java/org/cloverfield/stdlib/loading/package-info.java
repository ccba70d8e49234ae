/**
 * Finding code: {@code package}, modules, bundled packages, auto-loading, and the variables that
 * describe the platform. Uses the runtime, interps, posix and source.
 */
@NullMarked
package org.cloverfield.stdlib.loading;

import org.jspecify.annotations.NullMarked;
