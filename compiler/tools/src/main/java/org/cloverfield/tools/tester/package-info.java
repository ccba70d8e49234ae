/** {@code clover test}: runs files of tcltest tests, and reports on them. */
@NullMarked
package org.cloverfield.tools.tester;

import org.jspecify.annotations.NullMarked;
