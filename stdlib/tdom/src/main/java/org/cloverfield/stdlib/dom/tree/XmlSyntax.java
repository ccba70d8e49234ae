package org.cloverfield.stdlib.dom.tree;

import com.ctc.wstx.util.XmlChars;

/** The productions of XML 1.0, fourth edition, that names and text are checked against. */
public final class XmlSyntax {
  private XmlSyntax() {}

  public static boolean isSpace(int c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
  }

  public static boolean isChar(int c) {
    return c < ' '
        ? isSpace(c)
        : c < 0xD800 || (c >= 0xE000 && c <= 0xFFFD) || (c >= 0x10000 && c <= 0x10FFFF);
  }

  public static boolean isNameStart(char c) {
    if (c < 0x80) {
      return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    }
    if (c < 0x100) {
      return c >= 0xC0 && c != 0xD7 && c != 0xF7;
    }
    return !Character.isSurrogate(c) && XmlChars.is10NameStartChar(c);
  }

  /** Any character of a name but the colon. */
  public static boolean isNamePart(char c) {
    if (c < 0x100) {
      return isNameStart(c) || (c >= '0' && c <= '9') || c == '-' || c == '.' || c == 0xB7;
    }
    return !Character.isSurrogate(c) && XmlChars.is10NameChar(c);
  }

  public static boolean isName(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != ':' && !(i == 0 ? isNameStart(c) : isNamePart(c))) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  public static boolean isNcName(String text) {
    return text.indexOf(':') < 0 && isName(text);
  }

  public static boolean isQualifiedName(String text) {
    return isNcName(Name.localOf(text)) && (text.indexOf(':') < 0 || isName(Name.prefixOf(text)));
  }

  public static boolean isTarget(String text) {
    return isName(text) && !text.equalsIgnoreCase("xml");
  }

  public static boolean isText(String text) {
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      if (!isChar(c)) {
        return false;
      }
      i += Character.charCount(c);
    }
    return true;
  }

  public static boolean isComment(String text) {
    return isText(text) && !text.contains("--") && !text.endsWith("-");
  }

  public static boolean isCdata(String text) {
    return isText(text) && !text.contains("]]>");
  }

  public static boolean isInstructionData(String text) {
    return isText(text) && !text.contains("?>");
  }
}
