package org.cloverfield.tools.manual;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The help on the modifiers, or on a bundled package. */
public record Topic(
    String name, String summary, @Nullable Example example, List<Manual.Entry> entries) {
  static final String MODIFIERS = "modifiers";

  /** Reads topics.txt, whose head gives its format. */
  static List<Topic> parseAll(String text) {
    return Arrays.stream(text.split("(?m)^= ")).skip(1).map(Topic::parse).toList();
  }

  private static Topic parse(String text) {
    List<String> parts = List.of(text.strip().split("\n(?![ %])"));
    String[] head = parts.getFirst().lines().findFirst().orElseThrow().split(": ", 2);
    return new Topic(
        head[0],
        head[1],
        exampleIn(parts.getFirst()),
        parts.stream().skip(1).map(Topic::entry).toList());
  }

  private static Manual.Entry entry(String text) {
    String[] fields = text.lines().findFirst().orElseThrow().split(" \\|(?=[ :])|: ", 3);
    List<OptionHelp> options =
        text.lines()
            .filter(line -> line.startsWith(" "))
            .map(String::strip)
            .map(OptionHelp::parse)
            .toList();
    return new Manual.Entry(
        fields[0], fields[1].strip(), fields[2], options, exampleIn(text), false);
  }

  private static @Nullable Example exampleIn(String text) {
    return Example.parse(
        text.lines()
            .filter(line -> line.startsWith("% "))
            .map(line -> line.substring(2).replace("\\n", "\n"))
            .findFirst()
            .orElse(""));
  }

  Topic with(List<Manual.Entry> more) {
    return new Topic(
        name, summary, example, Stream.concat(entries.stream(), more.stream()).toList());
  }

  public boolean isPackage() {
    return !name.equals(MODIFIERS);
  }

  public String text() {
    String head = (isPackage() ? "package require " + name : name) + "\n    " + summary + "\n\n";
    return head
        + entries.stream().map(Manual.Entry::brief).collect(Collectors.joining("\n"))
        + (example == null ? "" : "\n\n" + example.transcript());
  }
}
