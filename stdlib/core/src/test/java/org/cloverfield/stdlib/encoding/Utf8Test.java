package org.cloverfield.stdlib.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class Utf8Test {
  private static byte[] encode(String text) {
    byte[] bytes = new byte[(int) Utf8Arrays.roomFor(text.length())];
    return Arrays.copyOf(bytes, Utf8Arrays.encode(text.toCharArray(), 0, text.length(), bytes, 0));
  }

  private static String randomText(Random random, String units) {
    StringBuilder text = new StringBuilder();
    for (int count = random.nextInt(40); count > 0; count--) {
      text.append(units.charAt(random.nextInt(units.length())));
    }
    return text.toString();
  }

  @Test
  void everyCharacterHasTheJdksBytesAndComesBack() {
    StringBuilder all = new StringBuilder();
    for (int character = 0; character <= Character.MAX_CODE_POINT; character++) {
      if (Character.getType(character) != Character.SURROGATE) {
        all.appendCodePoint(character);
      }
    }
    byte[] bytes = encode(all.toString());
    assertArrayEquals(all.toString().getBytes(UTF_8), bytes);
    assertEquals(all.toString(), Encoding.UTF_8.decode(bytes, 0, bytes.length));
  }

  @Property(seed = "1")
  void halvesOfPairsComeBackToo(@ForAll long seed) {
    String text = randomText(new Random(seed), "a?\0é日😀\uFFFD");
    byte[] bytes = encode(text);
    assertArrayEquals(bytes, Encoding.UTF_8.encode(text));
    assertEquals(text, Encoding.UTF_8.decode(bytes, 0, bytes.length));
    Utf8Gatherer gatherer = new Utf8Gatherer(false);
    gatherer.takeAll(bytes, bytes.length);
    gatherer.takeAll(new byte[] {'z'}, 1);
    assertEquals(text + "z", gatherer.text().toString());
  }

  @Property(seed = "1")
  void lineEndsAreMadePlainWhereverTheStreamIsCut(@ForAll long seed) {
    Random random = new Random(seed);
    String text = randomText(random, "a\r\n日");
    byte[] bytes = text.getBytes(UTF_8);
    Utf8Gatherer gatherer = new Utf8Gatherer(true);
    for (int at = 0; at < bytes.length; ) {
      at = gatherer.take(bytes, at, Math.min(at + random.nextInt(9), bytes.length));
    }
    assertEquals(text.replace("\r\n", "\n").replace('\r', '\n'), gatherer.text().toString());
  }
}
