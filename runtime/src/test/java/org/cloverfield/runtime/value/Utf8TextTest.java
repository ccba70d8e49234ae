package org.cloverfield.runtime.value;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class Utf8TextTest {
  private static final int[] EDGE_BYTES = {
    0, '\r', 0x7F, 0x80, 0x8D, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1,
    0xED, 0xEF, 0xF0, 0xF1, 0xF4, 0xF5, 0xFF
  };
  private static final String[] PARTS = {"a", "a run of plain text", "é", "日本", "\uFFFF", "😀"};

  private static byte[] mostlyWellFormed(Random random) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int parts = random.nextInt(30); parts > 0; parts--) {
      bytes.writeBytes(PARTS[random.nextInt(PARTS.length)].getBytes(UTF_8));
      for (int edges = random.nextInt(15) == 0 ? 1 + random.nextInt(4) : 0; edges > 0; edges--) {
        bytes.write(EDGE_BYTES[random.nextInt(EDGE_BYTES.length)]);
      }
    }
    return bytes.toByteArray();
  }

  private static void assertRunIsTheJdks(byte[] bytes, int start, int end) {
    ByteBuffer in = ByteBuffer.wrap(bytes, start, end - start);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    UTF_8.newDecoder().decode(in, out, true);
    assertEquals(
        new Utf8Run(in.position(), (int) out.flip().codePoints().count()),
        Utf8Run.from(bytes, start, end));
  }

  @Property(seed = "1", tries = 5000)
  void aRunEndsWhereTheJdksDecoderStops(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = mostlyWellFormed(random);
    assertRunIsTheJdks(bytes, 0, random.nextInt(bytes.length + 1));
    assertRunIsTheJdks(bytes, random.nextInt(bytes.length + 1), bytes.length);
  }

  @Test
  void everySequenceOfEdgeBytesIsJudgedAsTheJdkDoes() {
    int count = EDGE_BYTES.length;
    for (int number = 0; number < count * count * count * count; number++) {
      byte[] bytes = new byte[4];
      for (int i = 0, rest = number; i < bytes.length; i++, rest /= count) {
        bytes[i] = (byte) EDGE_BYTES[rest % count];
      }
      assertRunIsTheJdks(bytes, 0, bytes.length);
    }
  }

  @Property(seed = "1", tries = 5000)
  void aSearchByWordsFindsWhatOneByBytesDoes(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = mostlyWellFormed(random);
    int end = random.nextInt(bytes.length + 1);
    int start = random.nextInt(end + 1);
    int endOfAscii = end;
    boolean holdsReturn = false;
    int characters = 0;
    for (int at = end - 1; at >= start; at--) {
      endOfAscii = bytes[at] < 0 ? at : endOfAscii;
      holdsReturn |= bytes[at] == '\r';
      characters += bytes[at] >= (byte) 0xC0 ? 1 : 0;
    }
    assertEquals(characters, ByteSearch.countCharacters(bytes, start, end));
    assertEquals(endOfAscii, ByteSearch.endOfAscii(bytes, start, end));
    assertEquals(holdsReturn, ByteSearch.holds(bytes, start, end, '\r'));
  }

  @Test
  void longTextIsDecodedOnlyWhenItsCharactersAreNeeded() {
    String expected = "<é😀>".repeat(100_000);
    byte[] bytes = expected.getBytes(UTF_8);
    Utf8Text.Builder builder = new Utf8Text.Builder();
    for (int at = 0; at < bytes.length; ) {
      at = builder.add(bytes, at, Math.min(at + 1001, bytes.length));
    }
    Text text = builder.build();
    assertEquals(400_000, text.length());
    assertEquals('<', text.codePointAt(0));
    assertNotNull(Utf8Text.blocksOf(text));
    assertEquals("😀><", text.range(6, 9).toString());
    assertEquals(expected, text.toString());
    assertNull(Utf8Text.blocksOf(text));
  }
}
