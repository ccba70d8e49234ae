/**
 * What running code keeps and calls at a command: its callee, a built-in's guard, yields and
 * evaluations. Both tiers call the same methods. Uses the interpreter.
 */
@NullMarked
package org.cloverfield.runtime.site;

import org.jspecify.annotations.NullMarked;
