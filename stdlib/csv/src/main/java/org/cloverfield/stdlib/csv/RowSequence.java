package org.cloverfield.stdlib.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.KeyTable;
import org.cloverfield.runtime.value.LabelledSequence;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.StrictLines;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a CSV file, as lists or dicts. Where it cannot be sure of a row's meaning, it stops.
 */
final class RowSequence extends LabelledSequence {
  /** The characters of a cell, which also bounds what a quote that never closes can swallow. */
  private static final int LONGEST_CELL = 1 << 22;

  /** Excel's way to name the separator. */
  private static final Pattern SEPARATOR_LINE = Pattern.compile("sep=([^\"])");

  private final StrictLines lines;
  private final int skipped;
  private final @Nullable Character chosenSeparator;
  private final boolean hasHeader;
  private final boolean ragged;
  private @Nullable Iterator<CsvRecord> records;
  private long linesBefore;
  private long line;
  private long firstLine;
  private int width;
  private Text[] names = {};

  /** Whether the header has a space after each separator, as people type it. */
  private boolean spaced;

  RowSequence(
      StrictLines lines,
      int skipped,
      @Nullable Character separator,
      boolean hasHeader,
      boolean ragged) {
    this.lines = lines;
    this.skipped = skipped;
    this.chosenSeparator = separator;
    this.hasHeader = hasHeader;
    this.ragged = ragged;
  }

  private Iterator<CsvRecord> open() {
    String first = lines.next();
    while (first != null && lines.number() <= skipped) {
      first = lines.next();
    }
    if (first == null) {
      return Collections.emptyIterator();
    }
    Matcher declaration = SEPARATOR_LINE.matcher(first);
    boolean declared = declaration.matches();
    linesBefore = lines.number() - (declared ? 0 : 1);
    String taken = declared ? "" : first + "\n";
    char separator;
    if (chosenSeparator != null || declared) {
      separator = chosenSeparator != null ? chosenSeparator : declaration.group(1).charAt(0);
    } else {
      Separators guess = new Separators(first, lines);
      separator = guess.likeliest();
      taken = guess.sample();
    }
    return CsvReader.builder()
        .fieldSeparator(separator)
        .commentCharacter(separator == '#' ? '\0' : '#')
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .trimWhitespacesAroundQuotes(true)
        .maxBufferSize(LONGEST_CELL)
        .ofCsvRecord(lines.asReader(taken))
        .iterator();
  }

  /** The next row that has anything in it. */
  private @Nullable List<String> nextCells() {
    records = records != null ? records : open();
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = linesBefore + record.getStartingLineNumber();
        List<String> cells = record.getFields();
        for (String cell : cells) {
          if (!cell.isBlank()) {
            return cells;
          }
        }
      }
      return null;
    } catch (CsvParseException fault) {
      for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
        if (cause instanceof Unwind own) {
          throw own;
        }
      }
      throw new ScriptError(
          "the row after line "
              + line
              + " has a quote that is not closed, text after a closing quote, or a cell of over "
              + LONGEST_CELL
              + " characters",
          "CLOVER",
          "CSV",
          "QUOTE",
          Long.toString(line));
    }
  }

  @Override
  protected @Nullable Value compute() {
    List<String> cells = nextCells();
    if (cells != null && firstLine == 0) {
      firstLine = line;
      width = cells.size();
      if (hasHeader) {
        readHeader(cells);
        cells = nextCells();
      }
    }
    if (cells == null) {
      return null;
    }
    if (cells.size() != width && !ragged) {
      throw fault(
          "line "
              + line
              + " has "
              + cells.size()
              + (cells.size() == 1 ? " cell" : " cells")
              + ", but line "
              + firstLine
              + " has "
              + width,
          "RAGGED",
          "-ragged if rows may differ, or -separator if they were split wrongly");
    }
    return hasHeader ? named(cells) : ListValue.ofStrings(cells).builtIn(Dialect.CLF);
  }

  /** A spreadsheet saves empty columns at the right, which have no names. */
  private void readHeader(List<String> cells) {
    int count = cells.size();
    while (cells.get(count - 1).isBlank()) {
      count--;
    }
    spaced = count > 1 && cells.subList(1, count).stream().allMatch(cell -> cell.startsWith(" "));
    names = new Text[count];
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < count; i++) {
      names[i] = Text.of(cells.get(i).strip());
      if (!seen.add(names[i].toString())) {
        throw new ScriptError(
            "the header on line "
                + line
                + " has the name \""
                + names[i]
                + "\" twice: use -skip "
                + line
                + " if that line is a title, or else read it with no -header",
            "CLOVER",
            "CSV",
            "HEADER",
            Long.toString(line));
      }
    }
  }

  private Value named(List<String> cells) {
    KeyTable row = new KeyTable(names.length);
    for (int i = 0; i < cells.size(); i++) {
      if (i < names.length) {
        row.add(
            names[i],
            names[i].keyCode(),
            Text.of(spaced ? cells.get(i).stripLeading() : cells.get(i)));
      } else if (!cells.get(i).isBlank()) {
        throw fault(
            "line "
                + line
                + " has a value in column "
                + (i + 1)
                + ", which the header on line "
                + firstLine
                + " does not name",
            "HEADER",
            "no -header to read rows as lists");
      }
    }
    return DictValue.of(row).builtIn(Dialect.CLF);
  }

  private ScriptError fault(String problem, String code, String otherwise) {
    return new ScriptError(
        problem
            + ": use -skip "
            + (line - 1)
            + " if what stands above it is a title, or "
            + otherwise,
        "CLOVER",
        "CSV",
        code,
        Long.toString(line));
  }
}
