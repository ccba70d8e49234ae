package org.cloverfield.stdlib.posix;

/** What {@code stat} tells of a file. Times are in seconds. */
public record FileStatus(
    long device,
    long inode,
    int mode,
    long links,
    long user,
    long group,
    long size,
    long blocks,
    long blockSize,
    long accessed,
    long modified,
    long changed,
    long specialDevice) {
  public static final int KIND_MASK = 0170000;
  public static final int FILE = 0100000;
  public static final int DIRECTORY = 0040000;
  public static final int LINK = 0120000;

  public int kind() {
    return mode & KIND_MASK;
  }

  public boolean isDirectory() {
    return kind() == DIRECTORY;
  }

  public int permissions() {
    return mode & ~KIND_MASK;
  }

  public boolean isSameFile(FileStatus other) {
    return device == other.device && inode == other.inode;
  }

  /** The word that {@code file type} gives. */
  public String type() {
    return switch (kind()) {
      case FILE -> "file";
      case DIRECTORY -> "directory";
      case LINK -> "link";
      case 0020000 -> "characterSpecial";
      case 0060000 -> "blockSpecial";
      case 0010000 -> "fifo";
      case 0140000 -> "socket";
      default -> "unknown";
    };
  }

  /** The same owner and times, for a file of another mode and size. */
  public FileStatus with(int otherMode, long otherSize) {
    long otherBlocks = Math.ceilDiv(otherSize, blockSize) * blockSize / 512;
    return new FileStatus(
        device,
        inode,
        otherMode,
        links,
        user,
        group,
        otherSize,
        otherBlocks,
        blockSize,
        accessed,
        modified,
        changed,
        0);
  }
}
