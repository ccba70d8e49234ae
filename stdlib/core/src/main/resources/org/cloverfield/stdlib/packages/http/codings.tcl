# What a body's bytes mean: its codings, its media type and its character set.

# Notes the codings to undo, the last applied first.
proc ::http::PlanDecoders {token transfer} {
    upvar #0 $token state
    set state(codings) {}
    foreach coding [Members $state(meta) Content-Encoding] {
        if {$coding in {aes128gcm br compress dcb dcz exi pack200-gzip x-compress zstd}} {
            return -code error "content-encoding \"$coding\" not implemented"
        }
        # Servers also put words here that name no coding, such as "none" and "utf-8".
        if {$coding in {gzip x-gzip deflate}} {lappend state(codings) $coding}
    }
    foreach coding $transfer {
        if {$coding in {gzip x-gzip deflate}} {
            lappend state(codings) $coding
        } elseif {$coding ne "identity"} {
            return -code error "transfer-encoding \"$coding\" not implemented"
        }
    }
    if {[llength $state(codings)] > 5} {return -code error "the reply has more than 5 codings"}
    set state(codings) [lreverse $state(codings)]
}

proc ::http::Decode {token block} {
    upvar #0 $token state
    for {set i 0} {$i < [llength $state(codings)] && $block ne ""} {incr i} {
        if {$i == [llength $state(decoders)]} {
            # Servers send "deflate" both with and without zlib's header.
            set wrapped [expr {([scan $block %c] & 15) == 8}]
            lappend state(decoders) [zlib stream [expr {
                [lindex $state(codings) $i] ne "deflate" ? "gunzip" : $wrapped ? "decompress" : "inflate"}]]
        }
        set decoder [lindex $state(decoders) $i]
        $decoder put $block
        set block [$decoder get]
    }
    return $block
}

proc ::http::DecodersEnded {token} {
    expr {0 ni [lmap decoder [set ${token}(decoders)] {$decoder eof}]}
}

proc ::http::CloseDecoders {token} {
    foreach decoder [set ${token}(decoders)] {$decoder close}
    set ${token}(decoders) {}
}

proc ::http::IsText {type} {
    regexp -nocase {^(text/|(application/(json|xml|xml-dtd|xml-external-parsed-entity)|[^;]*\+xml)\s*(;|$))} $type
}

proc ::http::CharsetToEncoding {charset} {
    set name [string tolower [::tcl::PreferredCharset $charset]]
    regsub {^(?:x-)?(?:windows|ibm|cp)-?(\d+)$} $name {cp\1} name
    regsub {^iso-?(8859|2022)} $name {iso\1} name
    regsub {^(?:iso-?)?lat(?:in)?-?([1-4])$} $name {iso8859-\1} name
    set renamed {
        us-ascii ascii shift_jis shiftjis windows-31j cp932 gbk cp936 gb2312 euc-cn
        x-iso-8859-11 iso8859-11 x-macroman macRoman macintosh macRoman x-maccyrillic macCyrillic
    }
    if {[dict exists $renamed $name]} {return [dict get $renamed $name]}
    expr {$name in [encoding names] ? $name : "iso8859-1"}
}
