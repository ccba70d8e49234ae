package org.cloverfield.runtime.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a {@link Builtin} that code with no frame may call, though it is not pure. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.SOURCE)
public @interface Transparent {
  /** A static method beside it, with the parameters and job of {@code Command.invokeFrameless}. */
  String value();
}
