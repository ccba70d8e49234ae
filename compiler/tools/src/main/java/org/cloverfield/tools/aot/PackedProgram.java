package org.cloverfield.tools.aot;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.stdlib.filesystem.PackedFiles;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.cloverfield.stdlib.loading.PackageList;
import org.jspecify.annotations.Nullable;

/**
 * The description that a jar keeps of its program. docs/jars.md gives the layout, and any change to
 * that needs a new {@link #FORMAT}.
 *
 * @param main the name in the jar of the program's file
 * @param encoding that file's, or null for UTF-8
 * @param own the names in the jar of the files that appear below the jar's own path
 * @param named the name in the jar for each relative or fixed name that must work as it is
 */
public record PackedProgram(
    String main,
    Dialect dialect,
    @Nullable String encoding,
    List<String> own,
    Map<String, String> named,
    List<PackageList.Item> libraries) {
  static final String DESCRIPTION = "META-INF/cloverfield/program.properties";
  static final String OWN = "META-INF/cloverfield/files/";
  static final String FIXED = "META-INF/cloverfield/fixed/";

  private static final String FORMAT = "1";

  public static PackedProgram read(ZipFile jar) throws IOException {
    ZipEntry entry = jar.getEntry(DESCRIPTION);
    if (entry == null) {
      throw new IOException("this jar holds no program");
    }
    Properties all = new Properties();
    try (InputStream in = jar.getInputStream(entry)) {
      all.load(in);
    }
    if (!get(all, "format").equals(FORMAT)) {
      throw new IOException(
          "the jar has format " + get(all, "format") + ", and its runtime reads format " + FORMAT);
    }
    List<String> own = new ArrayList<>();
    for (int i = 0; all.containsKey("own." + i); i++) {
      own.add(present(jar, get(all, "own." + i)));
    }
    Map<String, String> named = new LinkedHashMap<>();
    for (int i = 0; all.containsKey("name." + i); i++) {
      named.put(get(all, "name." + i), present(jar, get(all, "name." + i + ".entry")));
    }
    List<PackageList.Item> libraries = new ArrayList<>();
    for (int i = 0; all.containsKey("package." + i); i++) {
      String key = "package." + i;
      libraries.add(
          new PackageList.Item(
              get(all, key),
              get(all, key + ".version"),
              get(all, key + ".script"),
              Dialect.valueOf(get(all, key + ".dialect"))));
    }
    return new PackedProgram(
        get(all, "main"),
        Dialect.valueOf(get(all, "dialect")),
        all.getProperty("encoding"),
        own,
        named,
        libraries);
  }

  private static String get(Properties all, String key) throws IOException {
    String value = all.getProperty(key);
    if (value == null) {
      throw new IOException("the jar's description has no " + key);
    }
    return value;
  }

  private static String present(ZipFile jar, String zipName) throws IOException {
    if (jar.getEntry(zipName) == null) {
      throw new IOException("the jar has lost " + zipName);
    }
    return zipName;
  }

  /** What {@code info script} and {@code argv0} give, for a jar at this path. */
  public String mainFile(String jar) {
    return jar + "/" + main.substring(OWN.length());
  }

  /** Gives an interpreter the files and packages. Relative names start from the present folder. */
  public void mount(String jar, ZipFile zip, Interp interp) throws IOException {
    Map<String, String> places = new HashMap<>();
    for (Map.Entry<String, String> name : named.entrySet()) {
      String path = name.getKey();
      places.put(
          path.startsWith("/") ? path : WorkingDirectory.of(interp).path() + "/" + path,
          name.getValue());
    }
    for (String zipName : own) {
      places.put(jar + "/" + zipName.substring(OWN.length()), zipName);
    }
    new PackedFiles(jar, zip, places).mountIn(interp);
    for (PackageList.Item library : libraries) {
      library.offerTo(interp);
    }
  }

  /**
   * In the format of a properties file, with no date, so that the same program gives the same
   * bytes.
   */
  byte[] description() {
    StringBuilder text = new StringBuilder();
    put(text, "format", FORMAT);
    put(text, "main", main);
    put(text, "dialect", dialect.name());
    if (encoding != null) {
      put(text, "encoding", encoding);
    }
    for (int i = 0; i < own.size(); i++) {
      put(text, "own." + i, own.get(i));
    }
    int count = 0;
    for (Map.Entry<String, String> name : named.entrySet()) {
      put(text, "name." + count, name.getKey());
      put(text, "name." + count++ + ".entry", name.getValue());
    }
    for (int i = 0; i < libraries.size(); i++) {
      PackageList.Item library = libraries.get(i);
      put(text, "package." + i, library.name());
      put(text, "package." + i + ".version", library.version());
      put(text, "package." + i + ".script", library.script());
      put(text, "package." + i + ".dialect", library.dialect().name());
    }
    return text.toString().getBytes(StandardCharsets.US_ASCII);
  }

  private static void put(StringBuilder text, String key, String value) {
    text.append(key).append('=');
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      boolean plain = c < 127 && c != '\\' && (c > ' ' || (c == ' ' && i > 0));
      text.append(plain ? String.valueOf(c) : "\\u" + HexFormat.of().toHexDigits(c));
    }
    text.append('\n');
  }
}
