# The commands of the http package. It speaks HTTP over ordinary channels, since -handler,
# register and protocol upgrades all hand the socket to the script.
namespace eval ::http {
    namespace export config formatQuery geturl quoteString register registerError reset unregister wait
    variable http
    variable urlTypes
    variable defaultCharset iso8859-1 strict 1 Count 0 Complaints {}
    array set urlTypes {http {80 ::socket} https {443 ::http::SecureSocket}}
    array set http {
        -accept */* -pipeline 1 -postfresh 0 -proxyfilter http::ProxyRequired -proxyhost {}
        -proxyport {} -repost 0 -urlencoding utf-8 -zip 1
    }
    set http(-useragent) "Mozilla/5.0 ([string totitle $::tcl_platform(platform)]; U;\
        $::tcl_platform(os) $::tcl_platform(osVersion)) http/2.9.8 Tcl/[info patchlevel]"
}

proc ::http::config {args} {
    variable http
    set names [lsort [array names http]]
    if {![llength $args]} {return [concat {*}[lmap name $names {list $name $http($name)}]]}
    foreach {name value} $args {
        if {$name ni $names} {return -code error "Unknown option $name, must be: [join $names {, }]"}
        if {[llength $args] == 1} {return $http($name)}
        if {$name in {-pipeline -postfresh -repost -zip}} {Require boolean $name $value}
        set http($name) $value
    }
}

proc ::http::Require {class option value} {
    if {![string is $class -strict $value]} {
        return -code error "Bad value for $option ($value), must be $class"
    }
}

proc ::http::ProxyRequired {host} {
    variable http
    if {$http(-proxyhost) eq ""} return
    list $http(-proxyhost) [expr {$http(-proxyport) eq "" ? 8080 : $http(-proxyport)}]
}

proc ::http::register {proto port command} {
    set ::http::urlTypes([string tolower $proto]) [list $port $command]
}

proc ::http::unregister {proto} {
    upvar #0 ::http::urlTypes([string tolower $proto]) entry
    if {![info exists entry]} {return -code error "unsupported url type \"$proto\""}
    try {set entry} finally {unset entry}
}

proc ::http::registerError {sock args} {
    variable Complaints
    if {[llength $args]} {dict set Complaints $sock [lindex $args 0]}
    if {[dict exists $Complaints $sock]} {dict get $Complaints $sock}
}

proc ::http::Escape {bytes kept} {
    set text ""
    foreach byte [split $bytes ""] {
        scan $byte %c code
        if {$code > 255} {return -code error "can't encode \"$byte\" with no -urlencoding"}
        append text [expr {[regexp $kept $byte] ? $byte : [format %%%02X $code]}]
    }
    return $text
}

proc ::http::quoteString {string} {
    variable http
    set string [string map {\n \r\n} $string]
    if {$http(-urlencoding) ne ""} {set string [encoding convertto $http(-urlencoding) $string]}
    Escape $string {[-._~a-zA-Z0-9]}
}

proc ::http::formatQuery {args} {
    if {[llength $args] % 2} {
        return -code error -errorcode [list HTTP BADARGCNT $args] \
            "Incorrect number of arguments, must be an even number."
    }
    join [lmap {key value} $args {string cat [quoteString $key] = [quoteString $value]}] &
}

proc ::http::ReadOptions {words} {
    set classes {
        -binary boolean -blocksize integer -channel {} -command {} -handler {} -headers list
        -keepalive boolean -method {} -myaddr {} -progress {} -protocol {} -query {}
        -queryblocksize integer -querychannel {} -queryprogress {} -strict boolean
        -timeout integer -type {} -validate boolean
    }
    set options [list -binary false -blocksize 8192 -headers {} -keepalive 0 -protocol 1.1 \
        -queryblocksize 8192 -strict $::http::strict -timeout 0 -validate 0 \
        -type application/x-www-form-urlencoded]
    foreach {option value} $words {
        if {![dict exists $classes $option]} {
            return -code error "Unknown option $option, can be: [join [dict keys $classes] {, }]"
        }
        if {[dict get $classes $option] ne ""} {Require [dict get $classes $option] $option $value}
        set fault [switch -- $option {
            -headers {if {[llength $value] % 2} {string cat "number of list elements must be even"}}
            -blocksize - -queryblocksize {if {$value < 1} {string cat "must be positive"}}
            -protocol {if {$value ni {1.0 1.1}} {string cat "must be 1.0 or 1.1"}}
            -method {if {$value ne "" && ![IsToken $value]} {string cat "must be one word"}}
        }]
        if {$fault ne ""} {return -code error "Bad value for $option ($value), $fault"}
        if {$value ne "" || $option in {-type -headers}} {dict set options $option $value}
    }
    foreach {name value} [dict get $options -headers] {
        if {![IsToken [string trim $name]]} {return -code error "Illegal characters in header name \"$name\""}
    }
    if {[dict exists $options -query] && [dict exists $options -querychannel]} {
        return -code error "Can't combine -query and -querychannel options!"
    }
    return $options
}

proc ::http::IsToken {word} {regexp {^[-!#$%&'*+.^_`|~0-9a-zA-Z]+$} $word}

proc ::http::CheckUrlPart {part text} {
    if {[regexp {%(?![[:xdigit:]]{2}).?.?} $text bad]} {
        return -code error "Illegal encoding character usage \"$bad\" in URL $part"
    }
    if {[regexp {[^-a-zA-Z0-9_.~!$&'()*+,;=:@/?%]} $text]} {
        return -code error "Illegal characters in URL $part"
    }
}

proc ::http::ReadUrl {url strict} {
    variable urlTypes
    if {![regexp {^(?:(\w+)://|//)?(?:([^@/?#]*)@)?(\[[^]/]*\]|[^:/?#]*)(?::(\d*))?([/?][^#]*)?(?:#.*)?$} \
            $url -> scheme user host port path]} {
        return -code error "Unsupported URL: $url"
    }
    if {$host eq ""} {return -code error "Missing host part: $url"}
    if {[regexp {[\x00-\x20\x7f]} $host]} {return -code error "Illegal characters in URL host"}
    if {$port ne "" && [set port [scan $port %lld]] > 65535} {
        return -code error "Invalid port number: $port"
    }
    if {$strict} {
        CheckUrlPart user $user
        CheckUrlPart path $path
    }
    set scheme [expr {$scheme eq "" ? "http" : [string tolower $scheme]}]
    if {![info exists urlTypes($scheme)]} {return -code error "Unsupported URL type \"$scheme\""}
    lassign $urlTypes($scheme) usualPort opener
    if {[string index $path 0] ne "/"} {set path /$path}
    # Even a lax URL must not be able to end the request line.
    set path [Escape [encoding convertto utf-8 $path] {[!-~]}]
    set authority $host[expr {$port in [list "" $usualPort] ? "" : ":$port"}]
    dict create url $scheme://[expr {$user eq "" ? "" : "$user@"}]$authority$path \
        scheme $scheme authority $authority path $path opener $opener \
        host [string trim $host {[]}] port [expr {$port eq "" ? $usualPort : $port}]
}

proc ::http::geturl {url args} {
    variable http
    set options [ReadOptions $args]
    set address [ReadUrl $url [dict get $options -strict]]
    set token ::http::[incr ::http::Count]
    upvar #0 $token state
    array set state [dict merge $options $address {
        state connecting status {} http {} meta {} body {} coding {} type text/html binary 0
        currentsize 0 totalsize 0 querylength 0 queryoffset 0 proxy {} suspended 0
        started 0 decoders {}
    }]
    set state(charset) $::http::defaultCharset
    if {$http(-proxyfilter) ne ""
            && ![catch {uplevel #0 $http(-proxyfilter) [list $state(host)]} proxy]} {
        set state(proxy) $proxy
    }
    try {
        PrepareRequest $token
        Join $token
    } on error {message details} {
        unset state
        return -options $details $message
    }
    if {$state(-timeout) > 0} {
        set state(after) [after $state(-timeout) [list ::http::reset $token timeout]]
    }
    coroutine ${token}Task Transact $token
    if {[info exists state(-command)]} {return $token}
    if {[wait $token] eq "error"} {
        lassign $state(error) message trace code
        cleanup $token
        return -code error -errorcode $code $message
    }
    return $token
}

proc ::http::wait {token} {
    upvar #0 $token state
    while {[info exists state(status)] && $state(status) eq ""} {vwait ${token}(status)}
    if {[info exists state(status)]} {return $state(status)}
}

proc ::http::reset {token {why reset}} {Finish $token $why}

proc ::http::cleanup {token} {
    upvar #0 $token state
    unset -nocomplain state(-command)
    Finish $token reset
    unset -nocomplain state
}

proc ::http::status {token} {
    if {![info exists $token]} {return error}
    set ${token}(status)
}

proc ::http::data {token} {set ${token}(body)}
proc ::http::code {token} {set ${token}(http)}
proc ::http::meta {token} {set ${token}(meta)}
proc ::http::size {token} {set ${token}(currentsize)}
proc ::http::ncode {token} {lindex [regexp -inline {\d{3}} [code $token]] 0}
proc ::http::error {token} {if {[info exists ${token}(error)]} {set ${token}(error)}}
