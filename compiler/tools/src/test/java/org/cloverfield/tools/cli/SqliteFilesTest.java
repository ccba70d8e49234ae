package org.cloverfield.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cloverfield.runtime.testing.Oracle;
import org.cloverfield.tools.cli.JavaProcess.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Database files, as other processes see them. */
class SqliteFilesTest {
  private static final String WRITE =
      """
      db eval {create table t(id integer primary key, word text, size real, data blob, none)}
      db eval {create index by_word on t(word)}
      db transaction {
          for {set id 1} {$id <= 2000} {incr id} {
              set word "é中\\0 $id"
              set size [expr {$id / 7.0}]
              set data [binary format Ia$id $id \\xff]
              db eval {insert into t values($id, $word, $size, $data, $missing)}
          }
      }
      """;
  private static final String READ =
      """
      db eval {select * from t order by word} {
          incr rows [expr {$word eq "é中\\0 $id" && $size == $id / 7.0 && $data eq [binary format Ia$id $id \\xff]}]
      }
      puts "$rows [db eval {select distinct typeof(word), typeof(data), typeof(none) from t; pragma integrity_check}]"
      """;
  private static final String WHOLE = "2000 text blob null ok\n";

  @TempDir Path folder;

  private String opening(String name) {
    return "package require sqlite3; cd {" + folder + "}; sqlite3 db " + name + "\n";
  }

  private Outcome clover(String script) throws Exception {
    Path file = Files.writeString(folder.resolve("script.tcl"), script);
    // A process that is killed leaves its copy of the library there.
    List<String> options =
        List.of("--enable-native-access=ALL-UNNAMED", "-Djava.io.tmpdir=" + folder);
    return JavaProcess.run(JavaProcess.of(JavaProcess.clover(options, file.toString()), folder));
  }

  @Test
  void eachSideReadsWhatTheOtherWrote() throws Exception {
    Oracle.assumeSqlite();
    Oracle.tclsh(opening("theirs.db") + WRITE);
    assertEquals(
        new Outcome(0, WHOLE, ""),
        clover(opening("theirs.db") + READ + opening("ours.db") + WRITE));
    assertEquals(WHOLE, Oracle.tclsh(opening("ours.db") + READ));
  }

  @Test
  void aKilledTransactionLeavesOnlyWhatWasCommitted() throws Exception {
    // The small cache makes the unfinished changes reach the disk.
    String unfinished =
        """
        db eval {pragma cache_size = 5; begin; update t set word = 'lost'; insert into t(word) select word from t}
        """;
    Outcome killed =
        clover(
            opening("journal.db")
                + WRITE
                + unfinished
                + "rename db first\n"
                + opening("wal.db")
                + "db eval {pragma journal_mode = wal}\n"
                + WRITE
                + unfinished
                + "exec sh -c {kill -9 $PPID}");
    assertEquals(new Outcome(128 + 9, "", ""), killed);
    assertTrue(Files.size(folder.resolve("journal.db-journal")) > 0);
    assertEquals(
        new Outcome(0, WHOLE + WHOLE, ""),
        clover(opening("journal.db") + READ + "unset rows\n" + opening("wal.db") + READ));
  }

  @Test
  void aRelativeNameInSqlFollowsCd() throws Exception {
    String script =
        """
        db eval {create table t(a); vacuum into 'copy.db'; attach 'file:uri.db?mode=rwc' as uri; attach bare as bare}
        db eval {create table uri.t(a); create table bare.t(a)}
        db backup backup.db
        puts [lsort [glob *.db bare]]
        """;
    assertEquals(
        new Outcome(0, "backup.db bare copy.db main.db uri.db\n", ""),
        clover(opening("main.db") + script));
  }
}
