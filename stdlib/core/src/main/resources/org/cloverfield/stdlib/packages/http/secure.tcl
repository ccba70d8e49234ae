# The https scheme where the script has registered no other: a plain socket, then a tunnel if
# there is a proxy, and then the tls package.

# The scheme's opener. TLS starts once the connection is made.
proc ::http::SecureSocket {args} {::socket {*}$args}

proc ::http::IsSecure {token} {expr {[set ${token}(opener)] eq "::http::SecureSocket"}}

# Makes the proxy's request, and returns the headers that are left for the origin.
proc ::http::PrepareTunnel {token headers} {
    upvar #0 $token state
    set target [regsub {:\d+$} $state(authority) {}]:$state(port)
    set forProxy [list Host $target User-Agent $::http::http(-useragent)]
    set forOrigin {}
    foreach {name value} $headers {
        if {[string tolower [string trim $name]] in {proxy-authorization proxy-connection}} {
            lappend forProxy $name $value
        } else {
            lappend forOrigin $name $value
        }
    }
    set state(tunnel) "CONNECT $target HTTP/1.1\r\n[Fields $forProxy]"
    return $forOrigin
}

proc ::http::Tunnel {token} {
    upvar #0 $token state
    Send $token $state(tunnel)
    set before [dict filter [array get state] key type charset coding binary meta http]
    if {![ReadHead $token]} {return -code error "the proxy closed the connection"}
    if {![string match 2?? [ncode $token]]} {return -code error "the proxy answered \"$state(http)\""}
    array set state $before
}

proc ::http::Secure {token} {
    upvar #0 $token state
    try {
        if {[llength $state(proxy)]} {Tunnel $token}
        package require tls
        ::tls::import $state(sock) -servername $state(host)
        while {![::tls::handshake $state(sock)]} {Suspend $token writable}
    } trap {HTTP AGAIN} {message details} {
        return -options $details $message
    } on error message {
        throw {HTTP TLS} "secure connection failed: $message"
    }
}
