/** Commands that hand their subcommands to others. A part of the interpreter. */
@NullMarked
package org.cloverfield.runtime.interp.ensemble;

import org.jspecify.annotations.NullMarked;
