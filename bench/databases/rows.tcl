# Times a million inserts in one transaction, and a loop that reads them back. Run it under both.
package require sqlite3

# The milliseconds for which this thread has had a processor, which other work hardly changes.
proc busyTime {} {
    set channel [open /proc/thread-self/schedstat]
    try {expr {[lindex [read $channel] 0] / 1000000}} finally {close $channel}
}

proc report {name script} {
    set before [busyTime]
    set elapsed [expr {[lindex [time {set result [uplevel 1 $script]}] 0] / 1000}]
    puts "$name: $elapsed ms, [expr {[busyTime] - $before}] ms of the thread's time $result"
}

proc insert {count} {
    db transaction {
        for {set id 0} {$id < $count} {incr id} {
            set name "name $id"
            set score [expr {$id * 0.5}]
            db eval {insert into t values($id, $name, $score)}
        }
    }
}

proc total {} {
    set sum 0
    db eval {select id, name, score from t} row {
        set sum [expr {$sum + $row(id) + [string length $row(name)] + $row(score)}]
    }
    return $sum
}

close [file tempfile file]
try {
    sqlite3 db $file
    db eval {create table t(id integer, name text, score real)}
    report insert {insert 1000000}
    report read total
    db close
} finally {
    file delete $file
}
