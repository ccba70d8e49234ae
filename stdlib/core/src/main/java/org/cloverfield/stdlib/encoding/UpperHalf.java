package org.cloverfield.stdlib.encoding;

/** A part of ISO 8859 that Java lacks: Latin-1 with other characters for the last 96 bytes. */
final class UpperHalf extends Encoding {
  static final String NORDIC =
      "\u00A0ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00ADŪŊ°ąēģīĩķ·ļđšŧž―ūŋ"
          + "ĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏÐŅŌÓÔÕÖŨØŲÚÛÜÝÞß"
          + "āáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ";
  static final String CELTIC =
      "\u00A0Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00AD®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡ"
          + "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏŴÑÒÓÔÕÖṪØÙÚÛÜÝŶß"
          + "àáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ";
  private static final int FIRST = 0xA0;

  private final String characters;

  UpperHalf(String name, String characters) {
    super(name);
    this.characters = characters;
  }

  @Override
  public int decode(
      byte[] bytes, int start, int end, boolean complete, int limit, StringBuilder out) {
    int stop = start + Math.min(end - start, limit);
    for (int i = start; i < stop; i++) {
      int unit = bytes[i] & 0xFF;
      out.append(unit < FIRST ? (char) unit : characters.charAt(unit - FIRST));
    }
    return stop;
  }

  @Override
  public byte[] encode(String text) {
    int[] points = text.codePoints().toArray();
    byte[] bytes = new byte[points.length];
    for (int i = 0; i < points.length; i++) {
      int index = characters.indexOf(points[i]);
      bytes[i] = (byte) (points[i] < FIRST ? points[i] : index < 0 ? '?' : FIRST + index);
    }
    return bytes;
  }
}
