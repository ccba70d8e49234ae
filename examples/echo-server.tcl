# An echo server with one coroutine for each client.
#
#   clover echo-server.tcl                serves three clients of its own, and ends
#   clover echo-server.tcl clients COUNT  does the same with COUNT clients, all connected at once
#   clover echo-server.tcl serve PORT     serves 127.0.0.1:PORT until it is interrupted

# Waits for a line without holding up other coroutines. Returns -1 when the peer has left.
proc receive {socket lineName} {
    upvar 1 $lineName line
    while {[set length [gets $socket line]] < 0 && ![eof $socket]} {
        chan event $socket readable [list [info coroutine]]
        yield
        chan event $socket readable {}
    }
    return $length
}

proc echo {socket} {
    chan configure $socket -blocking 0 -buffering line
    try {
        while {[receive $socket line] >= 0} {
            puts $socket $line
        }
    } trap POSIX {} {
        # A client that vanishes ends only its own conversation.
    } finally {
        catch {close $socket}
    }
}

proc accept {socket address port} {
    coroutine echo:$socket echo $socket
}

# Says each word and counts the right replies. It stays connected until all clients are done.
proc client {port name words} {
    set socket [socket -async 127.0.0.1 $port]
    lappend ::sockets $socket
    chan configure $socket -blocking 0 -buffering line
    foreach word $words {
        puts $socket "$word from $name"
        if {[receive $socket reply] >= 0 && $reply eq "$word from $name"} {
            incr ::replies
        }
    }
    incr ::finished
}

proc demonstrate {count} {
    set server [socket -server accept -myaddr 127.0.0.1 0]
    set port [lindex [chan configure $server -sockname] 2]
    set words {hello again goodbye}
    lassign {0 0 {}} ::replies ::finished ::sockets
    for {set i 1} {$i <= $count} {incr i} {
        coroutine client:$i client $port "client $i" $words
        update
    }
    while {$::finished < $count} {
        vwait ::finished
    }
    puts "[llength [info commands echo:*]] clients connected at once"
    puts "$::replies of [expr {$count * [llength $words]}] replies came back"
    foreach socket [list {*}$::sockets $server] {
        close $socket
    }
}

lassign $argv mode number
if {$argc == 0} {
    demonstrate 3
} elseif {$argc == 2 && $mode eq "clients" && [string is digit -strict $number]} {
    demonstrate $number
} elseif {$argc == 2 && $mode eq "serve"} {
    socket -server accept -myaddr 127.0.0.1 $number
    vwait forever
} else {
    puts stderr "usage: echo-server.tcl ?clients count | serve port?"
    exit 2
}
