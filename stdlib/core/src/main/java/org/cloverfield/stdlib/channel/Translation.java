package org.cloverfield.stdlib.channel;

/** How lines end outside. */
public enum Translation {
  AUTO,
  LF,
  CR,
  CRLF
}
