package org.cloverfield.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;

/** The parsers that are fuzzed. Each has a file of seeds, named after it. */
enum Target {
  SCRIPT(Parsers::script),
  LIST(Parsers::list),
  EXPR(Parsers::expression),
  REGEX(Parsers::regex),
  FORMAT(Parsers::format),
  SCAN(Parsers::scan),
  BINARY(Parsers::binary),
  CLOCK(Parsers::clock),
  XML(Parsers::xml),
  HTML(Parsers::html),
  JSON(Parsers::json),
  XSLT(Parsers::stylesheet);

  private final BiConsumer<Parsers, String> reader;

  Target(BiConsumer<Parsers, String> reader) {
    this.reader = reader;
  }

  /** Returns if the input gives results or script errors, and throws whatever else it gives. */
  void read(Parsers parsers, String input) {
    reader.accept(parsers, input);
  }

  /** One input a line, with a pilcrow for each newline in it. */
  List<String> seeds() {
    try (InputStream in =
        Target.class.getResourceAsStream(name().toLowerCase(Locale.ROOT) + ".txt")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.replace('¶', '\n'))
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
