# The tdom package's helpers for files. They use the interpreter's own "open", which a safe one lacks.

namespace eval ::tdom {
    variable useForeignDTD ""
    variable extRefHandlerDebug 0
    namespace export xmlOpenFile xmlReadFile xmlReadFileForSimple extRefHandler baseURL

    proc IANAEncoding2TclEncoding {IANAName} {
        set name [string tolower $IANAName]
        set aliases {
            utf-8 utf-8  us-ascii ascii  latin1 iso8859-1  shift_jis shiftjis  gb2312 euc-cn  gbk cp936
            utf-16 unicode  utf-16le unicode
        }
        if {[dict exists $aliases $name]} {
            return [dict get $aliases $name]
        }
        set name [string map {iso-8859 iso8859 iso_8859 iso8859 iso-2022 iso2022 windows- cp ibm cp} $name]
        if {$name ni [encoding names]} {
            error "Unrecognized encoding name '$IANAName'"
        }
        return $name
    }

    # The channel is set to the encoding that the file announces, and is past the announcement.
    proc xmlOpenFile {filename {encodingString {}}} {
        set channel [open $filename rb]
        try {
            set head [read $channel 1024]
            set announced [EncodingOf $head]
            if {$announced eq "UTF-16be"} {
                # Tcl has no such encoding, but "dom parse" reads it from a binary channel.
                seek $channel 0
            } else {
                regexp {^(?:\xFF\xFE|(?:\xEF\xBB\xBF)?(?:<\?xml\s[^>]*\?>)?)} $head mark
                seek $channel [string length $mark]
                fconfigure $channel -translation auto -encoding [IANAEncoding2TclEncoding $announced]
            }
        } on error {message options} {
            close $channel
            return -options $options $message
        }
        if {$encodingString ne ""} {
            uplevel 1 [list set $encodingString $announced]
        }
        return $channel
    }

    proc xmlReadFile {filename {encodingString {}}} {
        set channel [open $filename rb]
        try {
            lassign [Decode $channel] announced text
        } finally {
            close $channel
        }
        if {$encodingString ne ""} {
            uplevel 1 [list set $encodingString $announced]
        }
        return $text
    }

    proc xmlReadFileForSimple {filename {encodingString {}}} {
        tailcall ::tdom::xmlReadFile $filename $encodingString
    }

    proc baseURL {path} {
        return file://[file join [pwd] $path]
    }

    # An -externalentitycommand that reads local files, and nothing else.
    proc extRefHandler {base systemId publicId} {
        variable useForeignDTD
        variable extRefHandlerDebug
        if {$extRefHandlerDebug} {
            puts stderr [list extRefHandler $base $systemId $publicId]
        }
        if {$systemId eq ""} {
            if {$useForeignDTD eq ""} {
                error "no DTD is named: set ::tdom::useForeignDTD to one"
            }
            set systemId $useForeignDTD
        }
        set scheme {^[[:alpha:]][[:alnum:]+.-]+:}
        if {[regexp $scheme $systemId]} {
            set path [LocalPath $systemId]
        } else {
            set path [file join [file dirname [LocalPath $base]x] $systemId]
        }
        set path [file normalize $path]
        list string file://$path [xmlReadFile $path]
    }

    proc LocalPath {url} {
        if {![regexp {^file:(?://(?:localhost)?)?(/.*)} $url -> path]} {
            error "can only handle file URI's"
        }
        return $path
    }
}

# The namespace's older name.
namespace eval ::tDOM {
    apply {{} {
        foreach name {xmlOpenFile xmlReadFile xmlReadFileForSimple extRefHandler baseURL IANAEncoding2TclEncoding} {
            interp alias {} ::tDOM::$name {} ::tdom::$name
        }
    }}
    namespace upvar ::tdom useForeignDTD useForeignDTD extRefHandlerDebug extRefHandlerDebug
}
