package org.cloverfield.runtime.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@link Builtin}, or all those of a class, through which a coroutine cannot yield, as in
 * Tcl: the only scripts that it runs are traces and handlers. Calling it costs a coroutine no
 * stack.
 */
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.SOURCE)
public @interface NeverYields {}
