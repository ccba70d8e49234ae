package org.cloverfield.tools.manual;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.stdlib.Library;
import org.jspecify.annotations.Nullable;

/** The name, usage and summary of each built-in that is meant for users. */
public final class Manual {
  /** A command or subcommand, named as Cloverfield code calls it. */
  public record Entry(
      String name, String usage, String summary, List<OptionHelp> options, boolean cloverOnly) {
    /** For a command that is not in the manual. */
    public Entry(String name, String usage, String summary, List<OptionHelp> options) {
      this(name, usage, summary, options, false);
    }

    public String synopsis() {
      return usage.isEmpty() ? name : name + " " + usage;
    }

    /** All that is said of it, as plain text. */
    public String text() {
      StringBuilder text = new StringBuilder(synopsis() + "\n    " + summary);
      int width = options.stream().mapToInt(option -> option.synopsis().length()).max().orElse(0);
      text.append(options.isEmpty() ? "" : "\n");
      for (OptionHelp option : options) {
        text.append(("\n    %-" + width + "s  %s").formatted(option.synopsis(), option.summary()));
      }
      return text.toString();
    }

    /** The name without any subcommand. */
    public String command() {
      return name.split(" ", 2)[0];
    }
  }

  private static final String CLOVER = "::clover::";

  /** The rows for the commands that are scripts or objects, and so have no declaration. */
  private static final String UNDECLARED = "undeclared.tsv";

  private static final Pattern HOME = Pattern.compile("^(::)?(clover::)?");

  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Entry> byName = new HashMap<>();

  public Manual() {
    read(Library.class, Builtin.MANUAL);
    read(Manual.class, UNDECLARED);
    entries.sort(Comparator.comparing(Entry::name, String.CASE_INSENSITIVE_ORDER));
  }

  private void read(Class<?> neighbour, String resource) {
    try (InputStream in = neighbour.getResourceAsStream(resource)) {
      String table = new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
      for (String row : table.lines().toList()) {
        String[] fields = row.split("\t", -1);
        List<OptionHelp> options = linesOf(fields, 3).map(OptionHelp::parse).toList();
        Entry entry =
            new Entry(
                shortName(fields[0]), fields[1], fields[2], options, fields[0].startsWith(CLOVER));
        entries.add(entry);
        byName.put(entry.name(), entry);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Stream<String> linesOf(String[] fields, int index) {
    return index < fields.length ? fields[index].replace('\f', '\n').lines() : Stream.of();
  }

  /** The entry of exactly this name, or null. */
  public @Nullable Entry entry(String name) {
    return byName.get(shortName(name));
  }

  private static String shortName(String name) {
    return HOME.matcher(name).replaceFirst("");
  }

  /** All entries, by name. */
  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /**
   * The entry of a name, or those of its subcommands. Failing that, a simple name may be in any
   * namespace.
   */
  public List<Entry> about(String name) {
    String wanted = shortName(name) + " ";
    List<Entry> exact =
        entries.stream().filter(entry -> (entry.name() + " ").startsWith(wanted)).toList();
    return !exact.isEmpty() || Names.isQualified(name)
        ? exact
        : entries.stream().filter(entry -> (entry.name() + " ").contains("::" + wanted)).toList();
  }
}
