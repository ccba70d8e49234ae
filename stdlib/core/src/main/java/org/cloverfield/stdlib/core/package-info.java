/**
 * The commands for variables, procedures, evaluation and coroutines. The engine compiles most of
 * them in line; these serve calls whose words are computed. Uses only the runtime.
 */
@NullMarked
package org.cloverfield.stdlib.core;

import org.jspecify.annotations.NullMarked;
