# The part of the tls package that opens sockets.
namespace eval ::tls {
    variable defaults {} debug 0 logcmd tclLog
}

# Sorts options into those of socket and those of import.
proc ::tls::Sort {words} {
    set forSocket {}
    set forImport {}
    while {[llength $words]} {
        set words [lassign $words option]
        if {$option ni [list -async -myaddr -myport -server {*}[Options]]} {
            return -code error "bad option \"$option\": must be one of\
                [join [list -async -myaddr -myport {*}[Options]] {, }]"
        }
        if {$option eq "-async"} {
            lappend forSocket $option
            continue
        }
        if {![llength $words]} {return -code error "no argument given for $option option"}
        set words [lassign $words value]
        lappend [expr {$option in {-myaddr -myport -server} ? "forSocket" : "forImport"}] $option $value
    }
    list $forSocket $forImport
}

proc ::tls::init {args} {
    Sort $args
    set ::tls::defaults $args
}

proc ::tls::socket {args} {
    set serves [expr {"-server" in $args}]
    set count [expr {$serves ? 1 : 2}]
    if {[llength $args] < $count} {
        return -code error "wrong # args: should be \"tls::socket ?options? host port\""
    }
    lassign [Sort [list {*}$::tls::defaults {*}[lrange $args 0 end-$count]]] forSocket forImport
    if {$serves} {
        set at [expr {[lsearch -exact $forSocket -server] + 1}]
        lset forSocket $at [list ::tls::Accept $forImport [lindex $forSocket $at]]
        return [::socket {*}$forSocket [lindex $args end]]
    }
    Import [::socket {*}$forSocket {*}[lrange $args end-1 end]] $forImport
}

proc ::tls::Import {channel options} {
    try {
        import $channel {*}$options
    } on error {message details} {
        catch {close $channel}
        return -options $details $message
    }
}

proc ::tls::Accept {options callback channel address port} {
    Import $channel [list {*}$options -server 1]
    uplevel #0 $callback [list $channel $address $port]
}

proc ::tls::password {} {return -code error "the private key is encrypted: give -password"}

proc ::tls::log {level message} {
    if {$level <= $::tls::debug && $::tls::logcmd ne ""} {uplevel #0 $::tls::logcmd [list $message]}
}

# A -command that logs, and leaves each verdict as it is.
proc ::tls::callback {event channel args} {
    log [expr {$event eq "error" ? 0 : 2}] "TLS/$channel: $event: [join $args]"
    if {$event eq "verify"} {lindex $args 2}
}

proc ::tls::misc {args} {return -code error "tls::misc is not available: make certificates with openssl"}
