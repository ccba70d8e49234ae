package org.cloverfield.stdlib.loading;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The versions that a caller accepts: any of some ranges, or all if there are none. */
record Requirements(List<Range> ranges) {
  /** {@code min}, {@code min-} or {@code min-max}. */
  record Range(String text, Version min, @Nullable Version max) {
    boolean contains(Version version) {
      if (max != null && min.compareTo(max) == 0) {
        return version.compareTo(min) == 0;
      }
      if (version.compareTo(min.earliestAlpha()) < 0) {
        return false;
      }
      return max != null
          ? version.compareTo(max.earliestAlpha()) < 0
          : text.endsWith("-") || version.parts().getFirst().equals(min.parts().getFirst());
    }
  }

  static Requirements parse(Value... words) {
    List<Range> ranges = new ArrayList<>();
    for (Value word : words) {
      String text = word.toString();
      int dash = text.indexOf('-');
      if (dash != text.lastIndexOf('-')) {
        throw new ScriptError(
            "expected versionMin-versionMax but got \"" + text + "\"",
            "TCL",
            "VALUE",
            "VERSIONRANGE");
      }
      Version min = Version.parse(dash < 0 ? text : text.substring(0, dash));
      boolean bounded = dash >= 0 && !text.endsWith("-");
      ranges.add(new Range(text, min, bounded ? Version.parse(text.substring(dash + 1)) : null));
    }
    return new Requirements(ranges);
  }

  static Requirements exactly(Version version) {
    return new Requirements(List.of(new Range(version + "-" + version, version, version)));
  }

  boolean accept(Version version) {
    for (Range range : ranges) {
      if (range.contains(version)) {
        return true;
      }
    }
    return ranges.isEmpty();
  }

  ScriptError unfound(String name) {
    return new ScriptError("can't find package " + name + this, "TCL", "PACKAGE", "UNFOUND");
  }

  /** The words for an unknown handler, which is told {@code 0-} where any version will do. */
  List<String> words() {
    List<String> words = new ArrayList<>();
    for (Range range : ranges) {
      words.add(range.text());
    }
    return words.isEmpty() ? List.of("0-") : words;
  }

  /** As error messages show them, each after a space. */
  @Override
  public String toString() {
    StringBuilder shown = new StringBuilder();
    for (Range range : ranges) {
      boolean exact = range.text().equals(range.min() + "-" + range.min());
      shown.append(exact ? " exactly " + range.min() : " " + range.text());
    }
    return shown.toString();
  }
}
