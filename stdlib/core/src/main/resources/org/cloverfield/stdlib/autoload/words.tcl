# Word boundaries. Each command searches the text's shape, which has a letter for each character:
# w for one that matches tcl_wordchars, n for one that matches tcl_nonwordchars.

if {![info exists ::tcl_wordchars]} {set ::tcl_wordchars {\w}}
if {![info exists ::tcl_nonwordchars]} {set ::tcl_nonwordchars {\W}}

proc ::tcl::WordShape {text} {
    join [lmap char [split $text ""] {
        expr {[regexp -- $::tcl_wordchars $char] ? "w" : [regexp -- $::tcl_nonwordchars $char] ? "n" : "-"}
    }] ""
}

# The position of the second letter of the first of some pairs to occur from start on, or -1.
proc ::tcl::WordEdge {text start pairs} {
    expr {[regexp -indices -start $start $pairs [WordShape $text] span] ? [lindex $span 1] : -1}
}

proc ::tcl_wordBreakAfter {str start} {::tcl::WordEdge $str $start wn|nw}
proc ::tcl_endOfWord {str start} {::tcl::WordEdge $str $start wn}
proc ::tcl_startOfNextWord {str start} {::tcl::WordEdge $str $start nw}

proc ::tcl_wordBreakBefore {str start} {
    set shape [::tcl::WordShape [string range $str 0 $start]]
    set pair [expr {max([string last wn $shape], [string last nw $shape])}]
    expr {$pair < 0 ? -1 : $pair + 1}
}

proc ::tcl_startOfPreviousWord {str start} {
    set before [string range $str 0 $start-1]
    set shape [string trimright [::tcl::WordShape $before] n]
    expr {[string index $shape end] eq "w" ? [string length [string trimright $shape w]] : -1}
}
