# Connections, and the coroutine that carries out each transaction.
#
# Queue maps a socket to the transactions that use it, in order; only the first may read. Shared
# maps a server to its persistent socket. When a socket is dropped, those still queued start again,
# unless that would repeat a request which may have an effect.
namespace eval ::http {
    variable Queue {} Shared {}
}

proc ::http::Open {token} {
    upvar #0 $token state
    set command $state(opener)
    set target [expr {[llength $state(proxy)] ? $state(proxy) : [list $state(host) $state(port)]}]
    if {[info exists state(-myaddr)]} {lappend command -myaddr $state(-myaddr)}
    set sock [uplevel #0 $command -async $target]
    fconfigure $sock -blocking 0 -translation binary
    return $sock
}

proc ::http::Join {token} {
    variable Queue
    variable Shared
    upvar #0 $token state
    set server [list $state(scheme) $state(authority) $state(proxy) [array get state -myaddr]]
    array set state {started 0 sent 0}
    set state(reused) [expr {$state(-keepalive) && [dict exists $Shared $server]}]
    set state(sock) [expr {$state(reused) ? [dict get $Shared $server] : [Open $token]}]
    if {$state(-keepalive)} {dict set Shared $server $state(sock)}
    if {![dict exists $Queue $state(sock)]} {fileevent $state(sock) readable {}}
    dict lappend Queue $state(sock) $token
}

proc ::http::Nudge {sock} {
    variable Queue
    if {![dict exists $Queue $sock]} return
    foreach token [dict get $Queue $sock] {after 0 [list ::http::Resume $token]}
}

proc ::http::Forget {sock} {
    variable Queue
    Nudge $sock
    if {[dict exists $Queue $sock]} {
        foreach token [dict get $Queue $sock] {set ${token}(dropped) 1}
    }
    dict unset Queue $sock
    dict unset ::http::Complaints $sock
    Unshare $sock
}

proc ::http::Unshare {sock} {
    variable Shared
    set Shared [dict filter $Shared script {server each} {expr {$each ne $sock}}]
}

proc ::http::Drop {sock} {
    Forget $sock
    catch {close $sock}
}

proc ::http::Leave {token reusable} {
    variable Queue
    upvar #0 $token state
    if {[info exists state(dropped)]} return
    set sock $state(sock)
    if {[llength [Ahead $token]]} {return [LeaveEarly $token]}
    if {!$reusable} {return [Drop $sock]}
    dict set Queue $sock [lrange [dict get $Queue $sock] 1 end]
    Nudge $sock
    if {![llength [dict get $Queue $sock]]} {
        dict unset Queue $sock
        fileevent $sock readable [list ::http::Drop $sock]
    }
}

# Takes a transaction from behind others, which go on undisturbed.
proc ::http::LeaveEarly {token} {
    variable Queue
    upvar #0 $token state
    set sock $state(sock)
    set ahead [Ahead $token]
    set behind [lrange [dict get $Queue $sock] [llength $ahead]+1 end]
    Nudge $sock
    if {$state(started)} {
        # Its reply will come to nobody, so the connection must end before that.
        Unshare $sock
        fileevent $sock writable {}
        set [lindex $ahead end](-keepalive) 0
        foreach other $behind {set ${other}(dropped) 1}
        set behind {}
    }
    dict set Queue $sock [concat $ahead $behind]
}

proc ::http::Resume {token} {
    upvar #0 $token state
    if {[info exists state(suspended)] && $state(suspended)} ${token}Task
}

# Waits for the socket to be readable or writable, or else for a nudge. It may return early.
proc ::http::Suspend {token {event ""}} {
    upvar #0 $token state
    if {$event ne ""} {fileevent $state(sock) $event [list ::http::Resume $token]}
    set state(suspended) 1
    yield
    set state(suspended) 0
    if {[info exists state(dropped)]} {throw {HTTP AGAIN} "connection closed"}
    if {$event ne ""} {fileevent $state(sock) $event {}}
}

# Runs a callback, which may end the transaction.
proc ::http::Callback {token option args} {
    upvar #0 $token state
    if {![info exists state($option)]} return
    set result [uplevel #0 $state($option) $args]
    if {![info exists state(status)] || $state(status) ne ""} {throw {HTTP OVER} "transaction ended"}
    return $result
}

proc ::http::Ahead {token} {
    set queue [dict get $::http::Queue [set ${token}(sock)]]
    lrange $queue 0 [lsearch -exact $queue $token]-1
}

proc ::http::IsHarmless {token} {expr {[set ${token}(method)] in {GET HEAD}}}

proc ::http::MayRepeat {token} {expr {[IsHarmless $token] || $::http::http(-repost)}}

proc ::http::MaySend {token} {
    foreach other [Ahead $token] {
        if {!$::http::http(-pipeline) || ![set ${other}(sent)]
                || ![IsHarmless $other] || ![IsHarmless $token]} {
            return 0
        }
    }
    return 1
}

proc ::http::Attempt {token} {
    upvar #0 $token state
    Suspend $token [expr {$state(reused) ? [after 0 [list ::http::Resume $token]; list] : "writable"}]
    if {![catch {fconfigure $state(sock) -error} fault] && $fault ne ""} {
        return -code error "connect failed $fault"
    }
    if {!$state(reused) && [IsSecure $token]} {Secure $token}
    while {![MaySend $token]} {Suspend $token}
    set state(started) 1
    SendRequest $token
    set state(sent) 1
    Nudge $state(sock)
    while {[llength [Ahead $token]]} {Suspend $token}
    set state(state) header
    if {[ReadHead $token]} {
        set state(state) body
        return [ReadBody $token]
    }
    if {$state(reused) && $state(http) eq "" && [MayRepeat $token]} {
        Drop $state(sock)
        throw {HTTP AGAIN} "connection closed"
    }
    return eof
}

proc ::http::Transact {token} {
    upvar #0 $token state
    while 1 {
        try {
            if {[info exists state(dropped)]} {
                Join $token
                unset state(dropped)
            }
            set status [Attempt $token]
        } trap {HTTP AGAIN} {} {
            if {!$state(started) || $state(http) eq "" && [MayRepeat $token]} continue
            set status eof
        } trap {HTTP OVER} {} {
            return
        } on error {message details} {
            if {![info exists state]} return
            if {[registerError $state(sock)] ne ""} {set message [registerError $state(sock)]}
            set state(error) [list $message [dict get $details -errorinfo] [dict get $details -errorcode]]
            set status error
        }
        return [Finish $token $status]
    }
}

proc ::http::Finish {token status} {
    upvar #0 $token state
    if {![info exists state(status)]} return
    if {$state(status) ne ""} {
        set state(status) $status
        return
    }
    if {[info exists state(after)]} {after cancel $state(after)}
    if {$state(suspended)} {rename ${token}Task {}}
    CloseDecoders $token
    if {$status eq "ok" && [ncode $token] == 101} {
        Forget $state(sock)
    } else {
        Leave $token [expr {$status eq "ok" && $state(-keepalive) && $state(reusable)}]
    }
    array set state [list suspended 0 state eof status $status]
    if {[info exists state(-command)]
            && [catch {uplevel #0 $state(-command) [list $token]} message details] == 1
            && [info exists state] && ![info exists state(error)]} {
        set state(error) [list $message [dict get $details -errorinfo] [dict get $details -errorcode]]
        set state(status) error
    }
}
