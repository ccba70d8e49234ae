/**
 * Reads and runs commands one at a time. Only this package uses JLine. It also uses the reports and
 * the manual.
 */
@NullMarked
package org.cloverfield.compiler.prompt;

import org.jspecify.annotations.NullMarked;
