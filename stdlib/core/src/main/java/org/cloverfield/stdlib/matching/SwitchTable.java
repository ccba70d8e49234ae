package org.cloverfield.stdlib.matching;

import java.util.Locale;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.KeyTable;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The patterns of a {@code switch}, without its default. */
public final class SwitchTable extends Internal {
  /** How patterns are matched. */
  public enum Mode {
    EXACT,
    GLOB,
    REGEXP
  }

  private static final int REMEMBERED_CHARACTERS = 128;

  private final Value[] patterns;
  private final Mode mode;
  private final boolean ignoreCase;
  private @Nullable KeyTable exactArms;

  /** For each one-character subject seen so far, its arm plus one. Scanners switch on these. */
  private int @Nullable [] armsByCharacter;

  public SwitchTable(Value[] patterns, Mode mode, boolean ignoreCase) {
    this.patterns = patterns;
    this.mode = mode;
    this.ignoreCase = ignoreCase;
  }

  /** The number of the first pattern that matches, or the number of patterns if none does. */
  public static long select(SwitchTable table, Value subject, Interp interp) {
    if (!(subject instanceof Text text)
        || text.length() != 1
        || text.codePointAt(0) >= REMEMBERED_CHARACTERS) {
      return table.search(subject, interp);
    }
    if (table.armsByCharacter == null) {
      table.armsByCharacter = new int[REMEMBERED_CHARACTERS];
    }
    int[] arms = table.armsByCharacter;
    int character = text.codePointAt(0);
    if (arms[character] == 0) {
      arms[character] = table.search(subject, interp) + 1;
    }
    return arms[character] - 1;
  }

  private int search(Value subject, Interp interp) {
    if (mode == Mode.EXACT && !ignoreCase) {
      return exactArms().get(subject) instanceof Int arm ? (int) arm.value : patterns.length;
    }
    int arm = 0;
    while (arm < patterns.length && !matches(patterns[arm], subject, interp)) {
      arm++;
    }
    return arm;
  }

  private KeyTable exactArms() {
    if (exactArms == null) {
      KeyTable arms = new KeyTable(patterns.length);
      for (int arm = patterns.length - 1; arm >= 0; arm--) {
        arms.put(patterns[arm], Int.of(arm));
      }
      exactArms = arms;
    }
    return exactArms;
  }

  private boolean matches(Value pattern, Value subject, Interp interp) {
    if (mode == Mode.REGEXP) {
      return Matching.matches(interp, pattern, subject, ignoreCase);
    }
    return mode == Mode.GLOB
        ? Glob.matches(pattern.toString(), subject, ignoreCase)
        : pattern.toString().equalsIgnoreCase(subject.toString());
  }

  /** What -matchvar gets for an arm, or with {@code indices} what -indexvar gets. */
  public static Value captures(
      SwitchTable table, Value subject, Value arm, Value indices, Interp interp) {
    int number = arm.asInt();
    ListValue found =
        number == table.patterns.length
            ? null
            : Matching.captures(
                interp, table.patterns[number], subject, table.ignoreCase, indices.asBoolean());
    return found != null ? found.shared() : ListValue.EMPTY;
  }

  @Override
  public String toString() {
    return mode.name().toLowerCase(Locale.ROOT) + " " + ListValue.of(patterns);
  }
}
