# Trains the idioms of Tcl libraries, which lean on names, links and strings far more than on arithmetic.

# An object system of procedures. An object is a namespace and a command, which is an alias or an ensemble.
namespace eval ::library::shelf {
    variable serial 0
    variable methods {put Put take Take titles Titles configure Configure}

    proc new {args} {
        variable serial
        variable methods
        set home [namespace current]::Instance[incr serial]
        namespace eval $home {variable changes 0; variable stock; variable options}
        array set ${home}::options {-limit 12 -label none}
        if {$serial % 2} {
            interp alias {} ${home}Command {} [namespace current]::Dispatch $home
        } else {
            dict for {name procedure} $methods {dict set map $name [list [namespace which $procedure] $home]}
            namespace ensemble create -command ${home}Command -map $map
        }
        trace add variable ${home}::stock write [list [namespace current]::Changed $home]
        trace add command ${home}Command delete [namespace code [list Destroyed $home]]
        eval [linsert $args 0 ${home}Command configure]
        return ${home}Command
    }
    proc Dispatch {home method args} {
        variable methods
        if {![dict exists $methods $method]} {
            return -code error -errorcode [list SHELF METHOD $method] \
                "bad method \"$method\": must be [join [linsert [lsort [dict keys $methods]] end-1 or] {, }]"
        }
        uplevel 1 [linsert $args 0 ::library::shelf::[dict get $methods $method] $home]
    }
    proc Changed {home args} {incr ${home}::changes}
    proc Destroyed {home args} {namespace delete $home}
    proc Configure {home args} {
        upvar ${home}::options options
        foreach {option value} $args {
            if {![info exists options($option)]} {error "unknown option $option in [info level 0]"}
            set options($option) $value
        }
        array get options
    }
    proc Put {home title count} {
        variable ${home}::stock
        if {[array size stock] >= [set ${home}::options(-limit)]} {array unset stock [string index $title 0]*}
        set stock($title) $count
    }
    proc Take {home title resultName} {
        namespace upvar $home stock stock
        upvar 1 $resultName result
        if {![info exists stock($title)]} {throw {SHELF MISSING} "no $title"}
        set result $stock($title)
        unset stock($title)
    }
    proc Titles {home {pattern *}} {lsort -dictionary [array names ${home}::stock $pattern]}
}

# A lexer whose state is an array, named by a token.
namespace eval ::library::lexer {
    variable serial 0
    namespace export start next finish
    namespace ensemble create

    proc start {text} {
        variable serial
        set token [namespace current]::[incr serial]
        variable $token
        upvar 0 $token state
        array set state [list text [string map {\t " " \r ""} $text] at 0 line 1]
        return $token
    }
    proc next {token} {
        variable $token
        upvar 0 $token state
        while {[string is space -strict [set c [string index $state(text) $state(at)]]]} {
            if {[string equal $c \n]} {incr state(line)}
            incr state(at)
        }
        set rest [string range $state(text) $state(at) end]
        switch -glob -- $c {
            "" {return -code break}
            \" {set kind quoted; set text [string range $rest 0 [string first \" $rest 1]]}
            {[0-9]} {set kind number; scan $rest {%[0-9.]} text}
            {[a-zA-Z]} {set kind word; regexp {^[[:alpha:]][\w-]*} $rest text}
            default {set kind mark; set text $c}
        }
        incr state(at) [string length $text]
        lappend state($kind,$state(line)) $text
        list $kind $text
    }
    proc finish {token} {
        upvar #0 $token state
        set lines [llength [array names state word,*]]
        unset state
        return $lines
    }
}

namespace eval ::library {
    oo::class create Writer {
        variable parts options
        constructor {args} {set parts {}; set options [dict merge {-width 8 -gap " "} $args]}
        destructor {my Clear}
        method Clear {} {set parts {}}
        method add {kind text} {lappend parts [my Render $kind $text]; return}
        method Render {kind text} {format %-*s [dict get $options -width] $text}
        method text {} {string trimright [join $parts [dict get $options -gap]]}
    }
    oo::class create MarkedWriter {
        superclass Writer
        constructor {args} {my variable counts; set counts {}; next -gap "" {*}$args}
        destructor {next}
        method Render {kind text} {
            my variable counts
            dict incr counts $kind
            switch -exact -- $kind {
                word {set text [string totitle $text]}
                quoted {regsub -all {\s+} [string trim $text \"] _ text}
                number {if {[string is integer -strict $text]} {set text [format %04x $text]}}
            }
            subst {<$kind [dict get $counts $kind]>[next $kind $text]}
        }
        forward word my add word
    }

    proc eachToken {names text body} {
        set token [lexer start $text]
        try {
            while 1 {
                uplevel 1 [list lassign [lexer next $token] {*}$names]
                switch [catch {uplevel 1 $body} result options] {
                    0 - 4 {}
                    3 break
                    default {return -options [dict incr options -level] $result}
                }
            }
        } finally {
            lexer finish $token
        }
    }
    proc remember {listName item} {
        upvar 1 $listName recent
        set at [lsearch -exact $recent $item]
        if {$at >= 0} {set recent [lreplace $recent $at $at]}
        set recent [lrange [linsert $recent 0 $item] 0 5]
    }
    proc accessor {field} {
        set name [namespace current]::get[string toupper $field 0 0]
        if {[info commands $name] eq ""} {
            proc $name {record} [string map [list @FIELD@ [list $field]] {dict get $record @FIELD@}]
        }
        return $name
    }
    proc catalogue {text round} {
        set shelf [shelf::new -label "round $round" -limit [expr {6 + $round % 5}]]
        set writer [[expr {$round % 3 ? "MarkedWriter" : "Writer"}] new -width 5]
        set recent {}
        eachToken {kind word} $text {
            $writer add $kind $word
            if {$kind ne "word" || [string match -nocase *ing $word]} continue
            remember recent [string tolower $word]
            $shelf put $word [string length $word]
        }
        foreach title [concat $recent [$shelf titles {[a-m]*}]] {
            try {$shelf take $title count} trap {SHELF MISSING} {} {set count 0}
            lappend rows [eval "list [list $title] \[expr {$count * 2}\]"]
        }
        if {[catch {$shelf dust} message]} {lappend rows [list [lindex $::errorCode 0] [llength [split $message]]]}
        set record [dict create rows [lsort -integer -index 1 $rows] text [$writer text] depth [info level]]
        $writer destroy
        rename $shelf {}
        return $record
    }

    # Settings are scripts, which a safe interpreter runs.
    proc setting {name args} {variable settings; set settings($name) [join $args]}
    proc run {rounds} {
        variable settings
        set reader [interp create -safe]
        interp alias $reader setting {} [namespace current]::setting
        $reader alias field apply {{field record} {[accessor $field] $record} ::library}
        for {set round 0} {$round < $rounds} {incr round} {
            $reader eval [list set round $round]
            $reader eval {setting heading lot $round of [field name {name maps}]}
            set text "$settings(heading):\n\tatlas = 12, globe = 3.5; \"sea  charts\" (folding)\n"
            append text "index-[expr {$round % 7}] + ledger, almanac \[$round\] and Quarto binding"
            set record [catalogue $text $round]
            foreach field {rows text} {incr size [string length [[accessor $field] $record]]}
        }
        interp delete $reader
        return $size
    }
}

package provide training::library 1.0
package require training::library 1
