package org.cloverfield.bench;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.json.JsonText;
import org.openjdk.jmh.annotations.Benchmark;

/** Parsing 1,000 records, as {@code json parse} does and into Jackson's own tree. */
public class JsonBenchmarks extends Measured {
  private static final int RECORDS = 1000;
  private static final String RECORD =
      """
      {"id": %d, "name": "Customer %<d", "code": "%<05d", "balance": %<d.50, "active": true, "note": null,
       "tags": ["new", "north"], "address": {"street": "%<d Harbour Road", "town": "Newhaven"}}\
      """;

  private final ObjectMapper mapper = new ObjectMapper();
  private final String text =
      IntStream.range(0, RECORDS)
          .mapToObj(RECORD::formatted)
          .collect(Collectors.joining(",\n", "[", "]"));

  @Benchmark
  public Value values() {
    return JsonText.parse(text);
  }

  @Benchmark
  public JsonNode tree() throws JsonProcessingException {
    return mapper.readTree(text);
  }
}
