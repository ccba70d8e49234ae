/**
 * What a person is told of an error: its place, its source line and a likely fix. Uses the runtime,
 * the standard library and the interpreter.
 */
@NullMarked
package org.cloverfield.tools.report;

import org.jspecify.annotations.NullMarked;
