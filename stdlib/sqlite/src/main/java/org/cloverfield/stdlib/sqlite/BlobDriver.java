package org.cloverfield.stdlib.sqlite;

import java.io.IOException;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.posix.Errno;

/**
 * The channel of {@code incrblob}. Xerial's driver cannot open a blob, so this holds a copy of the
 * value, and stores that again at each flush and when it is closed.
 */
final class BlobDriver extends Driver {
  private final Database database;
  private final String update;
  private final Int row;
  private byte[] stored;
  private final byte[] bytes;
  private int position;
  private boolean changed;

  private BlobDriver(Database database, String update, Int row, byte[] stored) {
    this.database = database;
    this.update = update;
    this.row = row;
    this.stored = stored;
    this.bytes = stored.clone();
  }

  /** Does the work of the method, and gives the channel's name. */
  static String open(Database database, Value[] words) {
    boolean readOnly = words.length > 3 && words[2].toString().equals("-readonly");
    int count = words.length - (readOnly ? 3 : 2);
    if (count != 3 && count != 4) {
      throw Usage.wrongArguments(words, 2, "?-readonly? ?DB? TABLE COLUMN ROWID");
    }
    int last = words.length - 1;
    Text schema = count == 4 ? words[last - 3].asText() : Text.of("main");
    String table =
        SqlValues.identifier(schema.toString())
            + "."
            + SqlValues.identifier(words[last - 2].toString());
    String column = SqlValues.identifier(words[last - 1].toString());
    Int row = Int.of(words[last].asLong());
    String type = typeAt(database, table, words[last - 1].toString(), row);
    byte[] stored =
        database
            .ask("select cast(" + column + " as blob) from " + table + " where rowid = ?", row)
            .asBytes();
    // It must not overwrite what something else has stored since.
    String update =
        "update %s set %s = cast(? as %s) where rowid = ? and cast(%s as blob) = ? returning 1"
            .formatted(table, column, type, column);
    BlobDriver driver = new BlobDriver(database, update, row, stored);
    database.blobs.add(driver);
    ChannelTable channels = ChannelTable.of(database.interp);
    return channels
        .open(channels.newName("incrblob_"), driver, readOnly ? READ : READ | WRITE)
        .name();
  }

  private static String typeAt(Database database, String table, String column, Int row) {
    Value type;
    try {
      type =
          database.ask(
              "select typeof("
                  + SqlValues.identifier(column)
                  + ") from "
                  + table
                  + " where rowid = ?",
              row);
    } catch (ScriptError missing) {
      boolean isColumn = missing.getMessage().equals("no such column: " + column);
      throw isColumn ? new ScriptError("no such column: \"" + column + "\"") : missing;
    }
    if (type instanceof Null) {
      throw new ScriptError("no such rowid: " + row);
    }
    if (!type.toString().equals("blob") && !type.toString().equals("text")) {
      throw new ScriptError("cannot open value of type " + type);
    }
    return type.toString();
  }

  @Override
  public int read(byte[] into, int start, int length) {
    int count = Math.min(length, bytes.length - position);
    if (count <= 0) {
      return END;
    }
    System.arraycopy(bytes, position, into, start, count);
    position += count;
    return count;
  }

  /** A value cannot grow. */
  @Override
  public int write(byte[] from, int start, int length) throws IOException {
    if (length > bytes.length - position) {
      throw Errno.EINVAL.exception();
    }
    System.arraycopy(from, start, bytes, position, length);
    position += length;
    changed = true;
    return length;
  }

  @Override
  public void flush() throws IOException {
    if (changed) {
      byte[] now = bytes.clone();
      if (!database.isOpen()
          || database.ask(update, Text.ofBytes(now), row, Text.ofBytes(stored)) instanceof Null) {
        throw Errno.EIO.exception();
      }
      stored = now;
      changed = false;
    }
  }

  @Override
  public boolean canSeek() {
    return true;
  }

  @Override
  public long seek(long offset, Whence whence) throws IOException {
    long wanted =
        switch (whence) {
          case START -> offset;
          case CURRENT -> position + offset;
          case END -> bytes.length + offset;
        };
    if (wanted < 0 || wanted > Integer.MAX_VALUE) {
      throw Errno.EINVAL.exception();
    }
    position = (int) wanted;
    return position;
  }

  @Override
  public boolean runsScripts() {
    return true; // Storing the value may call a hook.
  }

  @Override
  public void close() throws IOException {
    try {
      flush();
    } finally {
      database.blobs.remove(this);
    }
  }

  /** For when the database is closed first. */
  void closeChannel() {
    try {
      ChannelTable.of(database.interp).remove(channel());
    } catch (IOException failure) {
      throw Errno.of(failure).error("error closing \"" + channel().name() + "\"");
    }
  }
}
