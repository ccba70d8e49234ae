package org.cloverfield.stdlib.encoding;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The encoding that new channels start with, shared by a family of interpreters. */
public final class SystemEncoding {
  String name = "utf-8";
  Value directories = Text.EMPTY;

  /** The system encoding, in its first state. */
  public static Encoding of(Interp interp) {
    SystemEncoding chosen = interp.root().existingService(SystemEncoding.class);
    return chosen == null ? Encoding.UTF_8 : Encoding.named(chosen.name);
  }

  static SystemEncoding settings(Interp interp) {
    return interp.root().service(SystemEncoding.class, _ -> new SystemEncoding());
  }
}
