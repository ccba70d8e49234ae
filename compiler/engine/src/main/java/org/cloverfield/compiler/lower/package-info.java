/**
 * Turns syntax trees into the IR. This is the one place that knows what {@code if}, the loops,
 * {@code switch}, {@code try} and {@code expr} mean. Uses the runtime and the IR.
 */
@NullMarked
package org.cloverfield.compiler.lower;

import org.jspecify.annotations.NullMarked;
