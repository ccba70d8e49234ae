package org.cloverfield.tools.manual;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.stdlib.Library;
import org.cloverfield.stdlib.loading.BundledPackage;
import org.cloverfield.stdlib.loading.BundledPackages;
import org.jspecify.annotations.Nullable;

/**
 * The help on each built-in that is meant for users, on the modifiers and on the bundled packages.
 */
public final class Manual {
  /** A command or subcommand, named as Cloverfield code calls it. */
  public record Entry(
      String name,
      String usage,
      String summary,
      List<OptionHelp> options,
      @Nullable Example example,
      boolean cloverOnly) {
    /** For a command that is not in the manual. */
    public Entry(String name, String usage, String summary) {
      this(name, usage, summary, List.of(), null, false);
    }

    public String synopsis() {
      return usage.isEmpty() ? name : name + " " + usage;
    }

    /** The synopsis and the summary. */
    String brief() {
      return synopsis() + "\n    " + summary;
    }

    /** All that is said of it, as plain text. */
    public String text() {
      StringBuilder text = new StringBuilder(brief());
      int width = options.stream().mapToInt(option -> option.synopsis().length()).max().orElse(0);
      text.append(options.isEmpty() ? "" : "\n");
      for (OptionHelp option : options) {
        text.append(("\n    %-" + width + "s  %s").formatted(option.synopsis(), option.summary()));
      }
      return example == null
          ? text.toString()
          : text + "\n\n" + example.transcript().indent(4).stripTrailing();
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
  private final List<Topic> topics = new ArrayList<>();

  /** Those of the topics too, after the built-ins. */
  private final Map<String, Entry> byName = new LinkedHashMap<>();

  public Manual() {
    entries.addAll(rows(read(Library.class, Builtin.MANUAL) + read(Manual.class, UNDECLARED)));
    Map<String, List<Entry>> declared = new HashMap<>();
    for (BundledPackage bundled : BundledPackages.all()) {
      if (bundled.getClass().getResource(Builtin.MANUAL) != null) {
        declared.put(bundled.name(), rows(read(bundled.getClass(), Builtin.MANUAL)));
      }
    }
    for (Topic topic : Topic.parseAll(read(Manual.class, "topics.txt"))) {
      topics.add(topic.with(declared.getOrDefault(topic.name(), List.of())));
    }
    entries.sort(Comparator.comparing(Entry::name, String.CASE_INSENSITIVE_ORDER));
    entries.forEach(entry -> byName.put(entry.name(), entry));
    topics.forEach(
        topic -> topic.entries().forEach(entry -> byName.putIfAbsent(entry.name(), entry)));
  }

  private static String read(Class<?> neighbour, String resource) {
    try (InputStream in = neighbour.getResourceAsStream(resource)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static List<Entry> rows(String table) {
    return table.lines().map(Manual::row).toList();
  }

  /** A row has a name, a usage and a summary, and then perhaps options and an example. */
  private static Entry row(String row) {
    String[] fields = (row + "\t\t").replace('\f', '\n').split("\t", -1);
    List<OptionHelp> options = fields[3].lines().map(OptionHelp::parse).toList();
    return new Entry(
        shortName(fields[0]),
        fields[1],
        fields[2],
        options,
        Example.parse(fields[4]),
        fields[0].startsWith(CLOVER));
  }

  /** The entry of exactly this name, or null. */
  public @Nullable Entry entry(String name) {
    return byName.get(shortName(name));
  }

  private static String shortName(String name) {
    return HOME.matcher(name).replaceFirst("");
  }

  /** The entries of the built-ins, by name. */
  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** Those of the built-ins, and then those of the topics. */
  public List<Entry> allEntries() {
    return List.copyOf(byName.values());
  }

  public List<Topic> topics() {
    return topics;
  }

  /**
   * The entry of a name, or those of its subcommands. Failing that, a simple name may be a
   * modifier's, or in any namespace.
   */
  public List<Entry> about(String name) {
    String wanted = shortName(name) + " ";
    List<Entry> exact = matching(each -> (each + " ").startsWith(wanted));
    return !exact.isEmpty() || Names.isQualified(name)
        ? exact
        : matching(
            each ->
                each.startsWith("{" + name + "}")
                    || each.startsWith("{" + wanted)
                    || each.startsWith(name) && name.startsWith("{")
                    || (each + " ").contains("::" + wanted));
  }

  private List<Entry> matching(Predicate<String> name) {
    return byName.values().stream().filter(entry -> name.test(entry.name())).toList();
  }

  /**
   * The help on a topic or a command, or null if there is none. A list of subcommands is kept
   * brief.
   */
  public @Nullable String help(String name) {
    for (Topic topic : topics) {
      if (shortName(topic.name()).equals(shortName(name))) {
        return topic.text();
      }
    }
    List<Entry> found = about(name);
    boolean subcommands =
        found.size() > 1
            && found.stream().allMatch(entry -> entry.name().startsWith(shortName(name) + " "));
    return found.isEmpty()
        ? null
        : found.stream()
            .map(subcommands ? Entry::brief : Entry::text)
            .collect(Collectors.joining(subcommands ? "\n" : "\n\n"));
  }
}
