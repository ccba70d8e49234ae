package org.cloverfield.stdlib.file;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Value;

/** The words of a subcommand that takes {@code ?-force? ?--?} and then names. */
record FileOperands(boolean force, List<String> names) {
  static FileOperands of(Value[] words) {
    boolean force = false;
    int at = 0;
    while (at < words.length && words[at].toString().startsWith("-")) {
      if (Usage.exactOption(words[at++], "option", "-force", "--").equals("--")) {
        break;
      }
      force = true;
    }
    List<String> names = new ArrayList<>();
    for (; at < words.length; at++) {
      names.add(words[at].toString());
    }
    return new FileOperands(force, names);
  }
}
