package org.cloverfield.stdlib.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.LeadingOptions;
import org.cloverfield.runtime.operation.Loops;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.OnePass;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.channel.StrictLines;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** The {@code csv} command. */
final class CsvCommands {
  private static final String FORMULA_STARTS = "=+-@\t\r\n";

  /** What a spreadsheet reads as a number, though it may start as a formula does. */
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile("[-+](\\d++([.,]\\d*+)?+|[.,]\\d++)([eE][-+]?+\\d++)?+%?");

  private CsvCommands() {}

  @Builtin(
      name = "::clover::csv read",
      usage = "?option ...? channelId",
      summary = "Makes a one-pass sequence of a channel's rows.",
      example = "sequence contents [csv read -header [open notes.txt]] => {one two}",
      options =
          """
          -header: Takes the first row for names, and gives dicts.
          -separator character: Splits at this, and not at the comma, semicolon or tab that the first rows show.
          -skip count: Passes over so many lines first.
          -ragged: Allows rows of different lengths.
          -encoding name: Sets the channel's encoding.
          """)
  static Value read(Interp interp, Value[] words, String channel) {
    LeadingOptions options =
        new LeadingOptions(
            words, "-encoding name", "-header", "-ragged", "-separator character", "-skip count");
    if (options.get("-encoding") instanceof Value encoding) {
      interp.invoke(Text.of("::fconfigure"), Text.of(channel), Text.of("-encoding"), encoding);
    }
    return new RowSequence(
        new StrictLines(interp, channel, "csv read -encoding"),
        options.count("-skip", 0, 0, Integer.MAX_VALUE),
        separatorIn(options),
        options.has("-header"),
        options.has("-ragged"));
  }

  private static @Nullable Character separatorIn(LeadingOptions options) {
    Value given = options.get("-separator");
    if (given != null && (given.toString().length() != 1 || "\"\r\n".contains(given.toString()))) {
      throw new ScriptError(
          "bad -separator \"" + given + "\": must be one character, and no quote or line end",
          "CLOVER",
          "CSV",
          "SEPARATOR");
    }
    return given == null ? null : given.toString().charAt(0);
  }

  @Builtin(
      name = "::clover::csv write",
      usage = "?option ...? channelId rows",
      summary = "Writes lists or dicts as rows.",
      example = "csv write -header stdout ((item tea price 3))",
      options =
          """
          -header: Writes the first row's keys first.
          -separator character: Puts this between cells, and not a comma.
          -raw: Leaves a cell that a spreadsheet would run as a formula as it is.
          """)
  static void write(Interp interp, Value[] words, String name, Value rows) {
    LeadingOptions options = new LeadingOptions(words, "-header", "-raw", "-separator character");
    Channel channel = ChannelTable.of(interp).get(name).require(Driver.WRITE);
    char separator = Objects.requireNonNullElse(separatorIn(options), ',');
    StringWriter line = new StringWriter();
    CsvWriter csv =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .commentCharacter(separator == '#' ? '\0' : '#')
            .lineDelimiter(LineDelimiter.LF)
            .bufferSize(0)
            .build(line);
    OnePass source = Loops.inOnePass(rows);
    DictValue columns = null;
    long number = 0;
    for (Value row = source.next(); row != null; row = source.next()) {
      boolean keyed =
          options.has("-header") || columns != null || Loops.entries(row) instanceof DictValue;
      if (keyed && columns == null) {
        columns = row.asDict();
        if (options.has("-header")) {
          csv.writeRecord(cellsOf(keysOf(columns), options.has("-raw")));
        }
      }
      number++;
      csv.writeRecord(
          cellsOf(
              columns == null ? row.asList() : inColumns(row.asDict(), columns, number),
              options.has("-raw")));
      try {
        channel.write(Text.of(line.toString()), false);
      } catch (IOException failure) {
        throw Errno.of(failure).error("error writing \"" + name + "\"");
      }
      line.getBuffer().setLength(0);
    }
  }

  private static List<Value> keysOf(DictValue dict) {
    List<Value> keys = new ArrayList<>();
    for (int entry = dict.next(-1); entry >= 0; entry = dict.next(entry)) {
      keys.add(dict.keyAt(entry));
    }
    return keys;
  }

  private static List<Value> inColumns(DictValue row, DictValue columns, long number) {
    for (Value key : keysOf(row)) {
      if (columns.get(key) == null) {
        throw new ScriptError(
            "row " + number + " has the key \"" + key + "\", which the first row has not",
            "CLOVER",
            "CSV",
            "COLUMN");
      }
    }
    return keysOf(columns).stream()
        .map(key -> Objects.<Value>requireNonNullElse(row.get(key), Text.EMPTY))
        .toList();
  }

  private static List<String> cellsOf(Iterable<Value> values, boolean raw) {
    List<String> cells = new ArrayList<>();
    for (Value value : values) {
      String text = Selectors.isNull(value) ? "" : value.toString();
      cells.add(!raw && isFormula(text) ? "'" + text : text);
    }
    return cells;
  }

  private static boolean isFormula(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == ' ') {
      start++;
    }
    return start < text.length()
        && FORMULA_STARTS.indexOf(text.charAt(start)) >= 0
        && !SIGNED_NUMBER.matcher(text.substring(start)).matches();
  }
}
