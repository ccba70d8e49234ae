/**
 * Reads and runs commands one at a time. Only this package uses JLine. It also uses the reports and
 * the manual.
 */
@NullMarked
package org.cloverfield.tools.prompt;

import org.jspecify.annotations.NullMarked;
