package org.cloverfield.stdlib.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.cloverfield.runtime.operation.Loops;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Annotated;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.KeyTable;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.OnePass;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads and writes JSON. */
public final class JsonText {
  private static final int MOST_DEPTH = 1000;

  /** Interning would keep a stranger's keys for ever. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MOST_DEPTH)
                  .maxStringLength(Text.MAX_LENGTH)
                  .maxNameLength(Text.MAX_LENGTH)
                  .build())
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(MOST_DEPTH).build())
          .build();

  private static final int CACHED_KEYS = 256;

  /** Objects mostly repeat their keys, and one value for each works out its hash once. */
  private final @Nullable Text[] keys = new Text[CACHED_KEYS];

  JsonText() {}

  public static Value parse(String text) {
    return new JsonText()
        .read(new StringReader(text.startsWith("\uFEFF") ? text.substring(1) : text), 0);
  }

  /** Text that is written as a string, whatever it spells. */
  public static Value string(String text) {
    return JsonKinds.string(text);
  }

  /**
   * Reads one value, which must be all that there is. An error's line counts on from some others.
   */
  Value read(Reader source, long linesBefore) {
    try (JsonParser parser = FACTORY.createParser(source)) {
      try {
        if (parser.nextToken() == null) {
          throw new JsonParseException(parser, "there is no value");
        }
        Value value = valueAt(parser);
        if (parser.nextToken() != null) {
          throw new JsonParseException(
              parser,
              "a second value follows: read one a line with json lines",
              parser.currentTokenLocation());
        }
        return value;
      } catch (JsonProcessingException fault) {
        JsonLocation place =
            Objects.requireNonNullElse(fault.getLocation(), parser.currentLocation());
        long line = linesBefore + place.getLineNr();
        throw new ScriptError(
            "bad JSON at line "
                + line
                + ", column "
                + place.getColumnNr()
                + ": "
                + reasonFor(fault),
            "CLOVER",
            "JSON",
            "SYNTAX",
            Long.toString(line));
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** Jackson's advice is about its own settings. */
  private static String reasonFor(JsonProcessingException fault) {
    return fault
        .getOriginalMessage()
        .replaceAll(
            "(?s): enable `.*| \\(not recognized as one.*| \\((start marker at|for \\w+ starting"
                + " at) .*|, from `[^`]*`",
            "");
  }

  private Value valueAt(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> {
        ListValue.Builder elements = new ListValue.Builder(4);
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          elements.add(valueAt(parser));
        }
        yield elements.build().builtIn(Dialect.CLF);
      }
      case VALUE_STRING -> JsonKinds.string(parser.getText());
      case VALUE_NUMBER_INT ->
          parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER
                  && (parser.getLongValue() != 0 || parser.getTextLength() == 1)
              ? Int.of(parser.getLongValue())
              : Text.of(parser.getText());
      case VALUE_NUMBER_FLOAT -> Text.of(parser.getText());
      case VALUE_TRUE -> JsonKinds.TRUE;
      case VALUE_FALSE -> JsonKinds.FALSE;
      default -> Null.VALUE;
    };
  }

  private Value object(JsonParser parser) throws IOException {
    KeyTable members = new KeyTable(4);
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      int slot = name.hashCode() & CACHED_KEYS - 1;
      Text key = keys[slot];
      if (key == null || !key.toString().equals(name)) {
        key = Text.of(name);
        keys[slot] = key;
      }
      parser.nextToken();
      members.put(key, valueAt(parser));
    }
    return DictValue.of(members).builtIn(Dialect.CLF);
  }

  public static String write(Value value, boolean pretty) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      if (pretty) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators =
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        out.setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(indenter)
                .withArrayIndenter(indenter));
      }
      write(value, out);
    } catch (IOException tooDeep) {
      throw new ScriptError(
          "can't write JSON: the value holds itself, or is nested more than "
              + MOST_DEPTH
              + " deep",
          "CLOVER",
          "JSON",
          "DEPTH");
    }
    return text.toString();
  }

  private static void write(Value value, JsonGenerator out) throws IOException {

    Value kind = value instanceof Indirect ? Annotated.metadataOf(value) : Text.EMPTY;
    Value plain = Indirect.unwrap(value);
    plain = plain instanceof Container container ? container.contents() : plain;
    if (plain instanceof Null) {
      out.writeNull();
    } else if (kind instanceof Text && kind.sameText(JsonKinds.STRING)) {
      out.writeString(plain.toString());
    } else if (kind instanceof Text && kind.sameText(JsonKinds.BOOLEAN)) {
      out.writeBoolean(plain.asBoolean());
    } else if (plain instanceof DictValue dict) {
      out.writeStartObject();
      Value[] pairs = dict.toArray();
      for (int i = 0; i < pairs.length; i += 2) {
        out.writeFieldName(pairs[i].toString());
        write(pairs[i + 1], out);
      }
      out.writeEndObject();
    } else if (plain instanceof ListValue || plain instanceof OnePass) {
      out.writeStartArray();
      OnePass elements = Loops.inOnePass(plain);
      for (Value element = elements.next(); element != null; element = elements.next()) {
        write(element, out);
      }
      out.writeEndArray();
    } else if (JsonKinds.spellsNumber(plain.toString())) {
      out.writeNumber(plain.toString());
    } else if (plain instanceof Real) {
      throw new ScriptError(
          "can't write JSON: it has no number " + plain, "CLOVER", "JSON", "NUMBER");
    } else {
      out.writeString(plain.toString());
    }
  }
}
