/**
 * Runs Cloverfield and Tcl in a Java program: start with {@link
 * org.cloverfield.compiler.api.Clover}. This is the only package that a host should use, and no
 * public signature in it names a class of another.
 */
@NullMarked
package org.cloverfield.compiler.api;

import org.jspecify.annotations.NullMarked;
