package org.cloverfield.stdlib.encoding;

import org.cloverfield.runtime.interp.Interp;

/** The encoding that new channels start with, shared by a family of interpreters. */
public final class SystemEncoding {
  String name = "utf-8";

  /** The system encoding, in its first state. */
  public static Encoding of(Interp interp) {
    SystemEncoding chosen = interp.root().existingService(SystemEncoding.class);
    return chosen == null ? Encoding.UTF_8 : Encoding.named(chosen.name);
  }

  /**
   * A name or argument as the system has it: its bytes in the system encoding, held as UTF-8 with
   * {@link RawBytes}. Unless a script has changed the encoding, that is the text itself.
   */
  public static String toSystem(Interp interp, String text) {
    Encoding encoding = of(interp);
    if (encoding == Encoding.UTF_8) {
      return text;
    }
    byte[] bytes = encoding.encodeWithRawBytes(text);
    return RawBytes.decode(bytes, 0, bytes.length);
  }

  /** The reverse of {@link #toSystem}. */
  public static String fromSystem(Interp interp, String text) {
    Encoding encoding = of(interp);
    if (encoding == Encoding.UTF_8) {
      return text;
    }
    byte[] bytes = Encoding.UTF_8.encodeWithRawBytes(text);
    return encoding.decode(bytes, 0, bytes.length);
  }

  static SystemEncoding settings(Interp interp) {
    return interp.root().service(SystemEncoding.class, _ -> new SystemEncoding());
  }
}
