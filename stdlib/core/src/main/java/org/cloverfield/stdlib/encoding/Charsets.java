package org.cloverfield.stdlib.encoding;

import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cloverfield.runtime.value.ScriptError;

/** Tcl's names for encodings, and the charsets that they stand for. */
final class Charsets {
  private static final Map<String, String> JAVA_NAMES = javaNames();

  private static final Set<String> JAPANESE =
      Set.of("cp932", "euc-jp", "iso2022", "iso2022-jp", "jis0208", "shiftjis");

  private Charsets() {}

  private static Map<String, String> javaNames() {
    Map<String, String> names = new TreeMap<>();
    for (int part : new int[] {2, 3, 4, 5, 6, 7, 8, 9, 11, 13, 15, 16}) {
      names.put("iso8859-" + part, "iso8859_" + part);
    }
    for (int page = 1250; page <= 1258; page++) {
      names.put("cp" + page, "windows-" + page);
    }
    for (int page :
        new int[] {437, 737, 775, 850, 852, 855, 857, 860, 861, 862, 863, 864, 865, 866, 869}) {
      names.put("cp" + page, "cp" + page);
    }
    for (int page : new int[] {874, 932, 936, 949, 950}) {
      names.put("cp" + page, "ms" + page);
    }
    for (String script :
        "Roman Croatian Cyrillic Greek Iceland Romania Thai Turkish Ukraine".split(" ", -1)) {
      names.put("mac" + script, "Mac" + script);
    }
    for (String same :
        "ascii big5 euc-jp euc-kr euc-cn gb2312 koi8-r koi8-u tis-620".split(" ", -1)) {
      names.put(same, same);
    }
    names.put("macCentEuro", "MacCentralEurope");
    names.put("macDingbats", "MacDingbat");
    names.put("dingbats", "MacDingbat");
    names.put("symbol", "MacSymbol");
    names.put("shiftjis", "Shift_JIS");
    names.put("jis0201", "JIS_X0201");
    names.put("jis0208", "x-JIS0208");
    names.put("jis0212", "JIS_X0212-1990");
    names.put("iso2022", "ISO-2022-JP-2");
    names.put("iso2022-jp", "ISO-2022-JP-2");
    names.put("iso2022-kr", "ISO-2022-KR");
    names.put("ebcdic", "IBM037");
    return names;
  }

  static Encoding open(String name) {
    return switch (name) {
      case "identity" -> new InternalBytes();
      case "iso8859-10" -> new UpperHalf(name, UpperHalf.NORDIC);
      case "iso8859-14" -> new UpperHalf(name, UpperHalf.CELTIC);
      case "unicode" -> new Utf16(name, ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN);
      case "utf-16", "utf-16le" -> new Utf16(name, false);
      case "utf-16be" -> new Utf16(name, true);
      default -> {
        String javaName = JAVA_NAMES.get(name);
        if (javaName == null || !Charset.isSupported(javaName)) {
          throw new ScriptError(
              "unknown encoding \"" + name + "\"", "TCL", "LOOKUP", "ENCODING", name);
        }
        Encoding charset = new CharsetEncoding(name, Charset.forName(javaName));
        yield JAPANESE.contains(name) ? new Japanese(charset) : charset;
      }
    };
  }

  static List<String> names() {
    List<String> names =
        new ArrayList<>(
            List.of(
                "utf-8",
                "iso8859-1",
                "iso8859-10",
                "iso8859-14",
                "identity",
                "unicode",
                "utf-16",
                "utf-16be",
                "utf-16le"));
    JAVA_NAMES.forEach(
        (name, javaName) -> {
          if (Charset.isSupported(javaName)) {
            names.add(name);
          }
        });
    return names;
  }
}
