package org.cloverfield.stdlib.dom.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.cloverfield.stdlib.dom.tree.Appender;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.JsonType;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Tag;

/**
 * Reads JSON with Jackson. A member is an element, and any other value that is no container is a
 * text node. Each node keeps its JSON type, and a number keeps its spelling.
 */
public final class JsonReader {
  private static final String SYNTAX = "JSON syntax error";

  private static final String[] NO_VALUES = {};

  // Numbers are never converted and names never pooled, so their lengths are no danger.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final String text;
  private final int maxDepth;
  private final Appender appender = new Appender();
  private final Document document = appender.document();
  private final Map<String, Tag> tags = new HashMap<>();
  private int depth;

  private JsonReader(String text, int maxDepth) {
    this.text = text;
    this.maxDepth = maxDepth;
  }

  public static Document read(String json, ReadOptions options) {
    String text = json.startsWith("\uFEFF") ? json.substring(1) : json;
    JsonReader reader = new JsonReader(text, options.jsonDepth);
    reader.document.notes().baseUri = options.baseUri;
    if (options.jsonRoot != null) {
      reader.open(options.jsonRoot);
    }
    try (JsonParser parser = FACTORY.createParser(text)) {
      reader.readValue(parser);
    } catch (JsonProcessingException cause) {
      JsonLocation place = cause.getLocation();
      throw Malformed.at(text, place == null ? 0 : (int) place.getCharOffset(), SYNTAX)
          .addTrace("\n    (" + cause.getOriginalMessage() + ")");
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    return reader.document;
  }

  private void readValue(JsonParser parser) throws IOException {
    do {

      JsonToken token = parser.nextToken();
      switch (token) {
        case null -> throw Malformed.at(text, text.length(), SYNTAX);
        case FIELD_NAME -> open(parser.currentName());
        case START_OBJECT -> begin(JsonType.OBJECT, JsonType.OBJECT_HOLDER, parser);
        case START_ARRAY -> begin(JsonType.ARRAY, JsonType.ARRAY_HOLDER, parser);
        case END_OBJECT, END_ARRAY -> {
          depth--;
          appender.close();
        }
        case VALUE_STRING -> scalar(JsonType.STRING, parser);
        case VALUE_TRUE -> scalar(JsonType.TRUE, parser);
        case VALUE_FALSE -> scalar(JsonType.FALSE, parser);
        case VALUE_NULL -> scalar(JsonType.NULL, parser);
        default -> scalar(JsonType.NUMBER, parser);
      }
    } while (depth > 0);
    if (parser.nextToken() != null) {
      throw Malformed.at(text, startOfToken(parser), SYNTAX);
    }
  }

  private static int startOfToken(JsonParser parser) {
    return (int) parser.currentTokenLocation().getCharOffset();
  }

  private void begin(JsonType type, String holder, JsonParser parser) {
    if (++depth > maxDepth) {
      String reason = "Maximum JSON object/array nesting depth exceeded";
      throw Malformed.at(text, startOfToken(parser), reason);
    }
    if (appender.currentJsonType() == JsonType.ARRAY) {
      open(holder);
    }
    appender.typeCurrent(type);
  }

  private void scalar(JsonType type, JsonParser parser) throws IOException {
    appender.leaf(
        Kind.TEXT, parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
    appender.typeLast(type);
    if (appender.currentJsonType() != JsonType.ARRAY) {
      appender.close();
    }
  }

  private void open(String name) {
    appender.open(tags.computeIfAbsent(name, key -> new Tag(Name.plain(key))), NO_VALUES);
  }
}
