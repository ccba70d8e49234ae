package org.cloverfield.stdlib.zlib;

import org.cloverfield.runtime.value.ScriptError;

/** What wraps deflated data. */
enum Format {
  RAW,
  ZLIB,
  GZIP;

  static Format ofMode(String mode) {
    return switch (mode) {
      case "deflate", "inflate" -> RAW;
      case "compress", "decompress" -> ZLIB;
      default -> GZIP;
    };
  }

  static boolean compresses(String mode) {
    return mode.equals("deflate") || mode.equals("compress") || mode.equals("gzip");
  }

  static ScriptError dataError() {
    return new ScriptError("data error", "TCL", "ZLIB", "DATA");
  }
}
