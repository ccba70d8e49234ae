package org.cloverfield.stdlib.socket;

import java.nio.charset.Charset;
import org.cloverfield.runtime.declare.Builtin;

/** The registry of character sets' aliases, for the http package. */
final class CharsetNames {
  private CharsetNames() {}

  /** The preferred name of a character set, or the given one if that is not known. */
  @Builtin(name = "::tcl::PreferredCharset", usage = "name")
  static String preferred(String name) {
    try {
      return Charset.forName(name).name();
    } catch (IllegalArgumentException unknown) {
      return name;
    }
  }
}
