package io.isodrl.files.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.isodrl.files.source.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/** Walks a sequence of JSON objects, or one array of them. A nested member is named as in a.b. */
final class JsonRecords implements Closeable {
  /** Takes a member whose value is the parser's token, and is not an object. */
  @FunctionalInterface
  interface Visitor {
    void visit(String name, JsonParser value) throws IOException;
  }

  /** Python writes NaN and Infinity, which JSON lacks. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.NESTING)
                  .maxStringLength(Limits.LINE)
                  .build())
          .build();

  private final JsonParser parser;
  private boolean inArray;

  JsonRecords(InputStream bytes) throws IOException {
    parser = FACTORY.createParser(bytes);
  }

  /** Visits the members of the next record, or returns false if there is none. */
  boolean next(Visitor visitor) throws IOException {
    try {
      JsonToken token = parser.nextToken();
      while (token == (inArray ? JsonToken.END_ARRAY : JsonToken.START_ARRAY)) {
        inArray = !inArray;
        token = parser.nextToken();
      }
      if (token != null && token != JsonToken.START_OBJECT) {
        throw new IOException(where() + " is not a JSON object");
      }
      if (token != null) {
        visitMembers("", visitor);
      }
      return token != null;
    } catch (StreamConstraintsException e) {
      throw parser.getParsingContext().getNestingDepth() >= Limits.NESTING
          ? Limits.deepNesting()
          : new IOException(
              "%s has a text longer than %d characters, or too long a name or number"
                  .formatted(where(), Limits.LINE),
              e);
    } catch (JsonProcessingException e) {
      throw new IOException(where() + " is not valid JSON, or is cut short", e);
    }
  }

  private void visitMembers(String prefix, Visitor visitor) throws IOException {
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      String name = prefix.isEmpty() ? key : prefix + key;
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        visitMembers(name + ".", visitor);
      } else {
        visitor.visit(name, parser);
        parser.skipChildren();
      }
    }
  }

  String where() {
    return "line " + parser.currentTokenLocation().getLineNr();
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
