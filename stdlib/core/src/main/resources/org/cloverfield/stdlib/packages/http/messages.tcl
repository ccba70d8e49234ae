# The text of requests and responses.

proc ::http::Header {headers wanted} {
    join [lmap {name value} $headers {
        if {![string equal -nocase [string trim $name] $wanted]} continue
        set value
    }] ", "
}

# The members of a field whose value is a list, in lower case.
proc ::http::Members {headers wanted} {
    regexp -all -inline {[^\s,]+} [string tolower [Header $headers $wanted]]
}

proc ::http::Fields {headers} {
    set text ""
    foreach {name value} $headers {
        # As a byte, a wide character could turn into a line end.
        if {[regexp {[^\x00-\xff]} $value]} {set value [encoding convertto utf-8 $value]}
        append text "[string trim $name]: [string map {\r {} \n {} \0 {}} $value]\r\n"
    }
    return $text\r\n
}

proc ::http::PrepareRequest {token} {
    variable http
    upvar #0 $token state
    set given $state(-headers)
    if {[info exists state(-query)]} {
        set state(querylength) [string length $state(-query)]
    } elseif {[info exists state(-querychannel)]} {
        set channel $state(-querychannel)
        fconfigure $channel -blocking 1 -translation binary
        set state(querystart) [tell $channel]
        set state(querylength) [Header $given Content-Length]
        if {$state(querylength) eq ""} {
            seek $channel 0 end
            set state(querylength) [expr {[tell $channel] - $state(querystart)}]
        }
        Require entier Content-Length $state(querylength)
    }
    set posts [expr {[info exists state(-query)] || [info exists state(-querychannel)]}]
    set state(method) [expr {
        [info exists state(-method)] ? $state(-method) : $posts ? "POST" : $state(-validate) ? "HEAD" : "GET"}]
    if {[info exists state(-handler)]} {set state(-protocol) 1.0}
    if {$state(-protocol) eq "1.0" || [Header $given Upgrade] ne ""
            || $state(method) eq "POST" && $http(-postfresh)} {
        set state(-keepalive) 0
    }

    set usual [list Host $state(authority) User-Agent $http(-useragent) \
        Connection [expr {$state(-keepalive) ? "keep-alive" : "close"}] Accept $http(-accept)]
    if {$http(-zip) && ![info exists state(-handler)]} {lappend usual Accept-Encoding gzip,deflate}
    if {$posts} {lappend usual Content-Type $state(-type) Content-Length $state(querylength)}
    set target $state(path)
    if {[llength $state(proxy)] && [IsSecure $token]} {
        set given [PrepareTunnel $token $given]
    } elseif {[llength $state(proxy)]} {
        set target $state(scheme)://$state(authority)$target
    }
    set usual [dict filter $usual script {name value} {expr {[Header $given $name] eq ""}}]
    set state(request) "$state(method) $target HTTP/$state(-protocol)\r\n[Fields [concat $usual $given]]"
}

proc ::http::SendRequest {token} {
    upvar #0 $token state
    set sock $state(sock)
    if {[info exists state(querystart)] && $state(querystart) >= 0} {
        seek $state(-querychannel) $state(querystart)
    }
    set state(queryoffset) 0
    if {![Send $token $state(request)]} return
    while {[set left [expr {$state(querylength) - $state(queryoffset)}]] > 0} {
        set size [expr {min($left, $state(-queryblocksize))}]
        if {[info exists state(-query)]} {
            set block [string range $state(-query) $state(queryoffset) [expr {$state(queryoffset) + $size - 1}]]
        } elseif {[set block [read $state(-querychannel) $size]] eq ""} {
            return -code error "the query channel ended before Content-Length bytes"
        }
        if {![Send $token $block]} return
        incr state(queryoffset) [string length $block]
        Callback $token -queryprogress $token $state(querylength) $state(queryoffset)
        Suspend $token writable
    }
}

# A server may answer and close before it has read everything, so a failure is only noted.
proc ::http::Send {token bytes} {
    upvar #0 $token state
    if {![catch {puts -nonewline $state(sock) $bytes; flush $state(sock)} message]} {return 1}
    set state(posterror) $message
    return 0
}

proc ::http::ReadLine {token lineVar} {
    upvar #0 $token state
    upvar 1 $lineVar line
    while {[gets $state(sock) line] < 0} {
        if {[eof $state(sock)]} {return 0}
        if {[chan pending input $state(sock)] > 1 << 20} {return -code error "response line is too long"}
        Suspend $token readable
    }
    set line [string trimright $line \r]
    return 1
}

proc ::http::ReadFields {token} {
    upvar #0 $token state
    while {[ReadLine $token line]} {
        if {$line eq ""} {return 1}
        if {[string is space [string index $line 0]] && [llength $state(meta)]} {
            lset state(meta) end "[lindex $state(meta) end] [string trim $line]"
        } elseif {[regexp {^([^:]+):(.*)$} $line -> name value]} {
            lappend state(meta) $name [string trim $value]
        }
    }
    return 0
}

proc ::http::ReadHead {token} {
    upvar #0 $token state
    while {$state(http) eq "" || [string match 1?? [ncode $token]] && [ncode $token] != 101} {
        set state(meta) {}
        if {![ReadLine $token line]} {return 0}
        if {$line eq ""} continue
        if {![regexp {^HTTP/\S+ +\d{3}} $line]} {return -code error "bad status line \"$line\""}
        set state(http) $line
        if {![ReadFields $token]} {return 0}
    }
    if {[set type [Header $state(meta) Content-Type]] ne ""} {set state(type) $type}
    regexp -nocase {;\s*charset\s*=\s*"?([^\s;,"]+)} $state(type) -> state(charset)
    set state(coding) [Header $state(meta) Content-Encoding]
    set state(binary) [expr {$state(-binary) || ![IsText $state(type)]}]
    set state(reusable) [expr {[string match HTTP/1.1* $state(http)]
        && "close" ni [Members $state(meta) Connection]}]
    return 1
}

# The length that the reply declares, or the empty string. It may be repeated, but not differ.
proc ::http::DeclaredLength {token} {
    set field [Header [set ${token}(meta)] Content-Length]
    set lengths [lsort -unique [lmap length [split $field ,] {
        if {![regexp {^\s*[0-9]+\s*$} $length]} {return -code error "bad Content-Length \"$field\""}
        scan $length %lld
    }]]
    if {[llength $lengths] > 1} {return -code error "bad Content-Length \"$field\""}
    lindex $lengths 0
}

# Returns the status of the transaction.
proc ::http::ReadBody {token} {
    upvar #0 $token state
    set transfer [Members $state(meta) Transfer-Encoding]
    set length ""
    if {![llength $transfer]} {
        set length [DeclaredLength $token]
    } elseif {[Header $state(meta) Content-Length] ne ""} {
        # The coding wins, but a proxy on the way may have believed the length.
        set state(reusable) 0
    }
    if {$length ne ""} {set state(totalsize) $length}
    if {$state(method) eq "HEAD" || [ncode $token] in {101 204 304}} {return ok}
    if {[info exists state(-handler)]} {return [RunHandler $token]}
    if {[info exists state(-channel)]} {fconfigure $state(-channel) -translation binary}
    set chunked [expr {[lindex $transfer end] eq "chunked"}]
    PlanDecoders $token [lrange $transfer 0 end-$chunked]
    if {$chunked} {
        set whole [ReadChunks $token]
    } elseif {$length ne ""} {
        set whole [ReadBytes $token $length]
    } else {
        ReadBytes $token Inf
        set state(reusable) 0
        set whole 1
    }
    if {!$state(binary)} {
        set state(body) [string map {\r\n \n \r \n} \
            [encoding convertfrom [CharsetToEncoding $state(charset)] $state(body)]]
    }
    expr {$whole && [DecodersEnded $token] ? "ok" : "eof"}
}

proc ::http::RunHandler {token} {
    upvar #0 $token state
    if {!$state(binary)} {fconfigure $state(sock) -translation {auto binary}}
    while {![eof $state(sock)]} {
        Suspend $token readable
        set count [Callback $token -handler $state(sock) $token]
        if {![string is entier -strict $count]} {
            return -code error "the -handler command must return the number of bytes read"
        }
        Callback $token -progress $token $state(totalsize) [incr state(currentsize) $count]
    }
    return ok
}

proc ::http::ReadChunks {token} {
    while {[ReadLine $token line]} {
        if {![regexp {^([[:xdigit:]]+)\s*(;|$)} $line -> digits]} {
            return -code error "bad chunk size \"$line\""
        }
        set size [scan $digits %llx]
        if {$size == 0} {return [ReadFields $token]}
        if {![ReadBytes $token $size] || ![ReadLine $token line]} break
    }
    return 0
}

proc ::http::ReadBytes {token count} {
    upvar #0 $token state
    while {$count > 0} {
        set block [read $state(sock) [expr {min($count, $state(-blocksize))}]]
        if {$block eq ""} {
            if {[eof $state(sock)]} {return 0}
        } else {
            set count [expr {$count - [string length $block]}]
            Deliver $token $block
        }
        # Also after a full block, so that timers run during a fast download.
        if {$count > 0} {Suspend $token readable}
    }
    return 1
}

proc ::http::Deliver {token block} {
    upvar #0 $token state
    incr state(currentsize) [string length $block]
    set block [Decode $token $block]
    if {[info exists state(-channel)]} {
        puts -nonewline $state(-channel) $block
    } else {
        append state(body) $block
    }
    Callback $token -progress $token $state(totalsize) $state(currentsize)
}
