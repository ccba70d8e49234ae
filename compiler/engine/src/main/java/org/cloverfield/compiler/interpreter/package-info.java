/**
 * The first tier: it runs the IR and records the kinds of value that it sees. It also decides where
 * every error and other ending goes, for both tiers. Uses the runtime and the IR.
 */
@NullMarked
package org.cloverfield.compiler.interpreter;

import org.jspecify.annotations.NullMarked;
