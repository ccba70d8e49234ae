/**
 * Puts the stages together: it lowers text, caches the result on the value, and moves running code
 * between the interpreter and compiled classes. Uses every stage.
 */
@NullMarked
package org.cloverfield.compiler.engine;

import org.jspecify.annotations.NullMarked;
