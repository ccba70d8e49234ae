# The classes that every driver extends. A driver forwards statementCreate and resultSetCreate to
# its own classes' create. Each object lives in a namespace that ends with its maker.

namespace eval ::tdbc {
    namespace export connection statement resultset
}

# Takes -as and -columnsvariable off the front of some words, and gives the words that are left.
proc ::tdbc::ParseConvenienceArgs {words optionsName} {
    upvar 1 $optionsName options
    set options {-as dicts}
    for {set at 0} {[string match -* [lindex $words $at]]} {incr at 2} {
        lassign [lrange $words $at $at+1] option value
        if {$option eq "--"} {
            incr at
            break
        }
        switch -- [tcl::prefix match -error {} {-as -columnsvariable} $option] {
            -as {
                if {$value ni {dicts lists}} {
                    Fail HY000 {} [list badVarType $value] \
                        "bad variable type \"$value\": must be lists or dicts"
                }
                dict set options -as $value
            }
            -columnsvariable {
                dict set options -columnsvariable $value
            }
            default {
                Fail HY000 {} [list badOption $option] \
                    "bad option \"$option\": must be -as or -columnsvariable"
            }
        }
    }
    lrange $words $at end
}

# As ParseConvenienceArgs, for the calling method, which needs a number of operands.
proc ::tdbc::Operands {words optionsName fewest most usage} {
    upvar 1 $optionsName options
    set operands [ParseConvenienceArgs $words options]
    if {[llength $operands] < $fewest || [llength $operands] > $most} {
        set call [lrange [info level -1] 0 1]
        Fail HY000 {} wrongNumArgs \
            [string trimright "wrong # args: should be $call ?-option value?... ?--? $usage"]
    }
    return $operands
}

# Calls a method as the calling method's own caller would, and then closes its object. Whatever
# ending the call has becomes that of the calling method.
proc ::tdbc::CallAndClose {object args} {
    try {
        uplevel 2 [linsert $args 0 $object]
    } on return {result ending} {
        return -options [dict incr ending -level 2] $result
    } finally {
        if {[info object isa object $object]} {
            $object close
        }
    }
}

# The values of a statement's variables: those in the dictionary, if one is given, or else those of
# the caller of the calling constructor.
proc ::tdbc::ParameterValues {driver names given} {
    if {[llength $given] > 1} {
        Fail HY000 $driver WRONGNUMARGS "wrong # args: should be statement execute ?dictionary?"
    }
    if {[llength $given]} {
        return [dict get [lindex $given 0]]
    }
    set values {}
    foreach name $names {
        upvar 2 $name variable
        if {[info exists variable] && ![array exists variable]} {
            dict set values $name $variable
        }
    }
    return $values
}

proc ::tdbc::Discard {namespace args} {
    namespace delete $namespace
}

# The full name of an isolation level.
proc ::tdbc::IsolationLevel {driver word} {
    set level [tcl::prefix match -error {} \
        {readuncommitted readcommitted repeatableread serializable readonly} $word]
    if {$level eq ""} {
        Fail HY000 $driver [list BADISOLATION $word] "bad isolation level \"$word\": should be\
            readuncommitted, readcommitted, repeatableread, serializable, or readonly"
    }
    return $level
}

# The options of foreignkeys, as a dictionary whose keys are primary and foreign.
proc ::tdbc::KeyFilters {words} {
    if {[llength $words] % 2} {
        Fail HY000 {} wrongNumArgs \
            "wrong # args: should be [lrange [info level -1] 0 1] ?-option value?..."
    }
    set filters {}
    foreach {option table} $words {
        if {$option ni {-primary -foreign}} {
            Fail HY000 {} badOption "bad option \"$option\", must be -primary or -foreign"
        }
        set side [string range $option 1 end]
        if {[dict exists $filters $side]} {
            Fail HY000 {} dupOption "duplicate option \"$side\" supplied"
        }
        dict set filters $side $table
    }
    return $filters
}

oo::class create ::tdbc::connection {
    variable StatementCount

    constructor {} {
        set StatementCount 0
        namespace eval Stmt {}
    }

    method close {} {
        my destroy
    }

    method prepare {sqlcode} {
        my statementCreate Stmt::[incr StatementCount] [self] $sqlcode
    }

    method statements {} {
        info commands [namespace current]::Stmt::*
    }

    method resultsets {} {
        concat {*}[lmap statement [my statements] {$statement resultsets}]
    }

    method transaction {script} {
        my begintransaction
        set committed 0
        try {
            try {
                uplevel 1 $script
            } on ok {result ending} - on return {result ending} - on break {result ending} - \
                on continue {result ending} {}
            my commit
            set committed 1
        } finally {
            if {!$committed} {
                # The failure may have ended the transaction, and its message is the one to keep.
                catch {my rollback}
            }
        }
        return -options [dict incr ending -level] $result
    }

    method allrows {args} {
        set operands [::tdbc::Operands $args options 1 2 {sqlcode ?dictionary?}]
        ::tdbc::CallAndClose [my prepare [lindex $operands 0]] \
            allrows {*}$options -- {*}[lrange $operands 1 end]
    }

    method rows {sqlcode args} {
        ::tdbc::CallAndClose [my prepare $sqlcode] rows {*}$args
    }

    method foreach {args} {
        set operands [::tdbc::Operands $args options 3 4 {varname sqlcode ?dictionary? script}]
        ::tdbc::CallAndClose [my prepare [lindex $operands 1]] \
            foreach {*}$options -- {*}[lreplace $operands 1 1]
    }
}

oo::class create ::tdbc::statement {
    variable Belongings ResultSetCount

    # Its commands are kept outside its own namespace, so that all statements share compiled code.
    constructor {} {
        set ResultSetCount 0
        set Belongings ::tdbc::Belongings[namespace current]
        namespace eval $Belongings {}
        trace add variable Belongings unset [list ::tdbc::Discard $Belongings]
    }

    method close {} {
        my destroy
    }

    method execute {args} {
        set name ${Belongings}::ResultSet[incr ResultSetCount]
        uplevel 1 [list [self] resultSetCreate $name [self] {*}$args]
    }

    method resultsets {} {
        info commands ${Belongings}::ResultSet*
    }

    method allrows {args} {
        set operands [::tdbc::Operands $args options 0 1 ?dictionary?]
        ::tdbc::CallAndClose [uplevel 1 [list [self] execute {*}$operands]] allrows {*}$options
    }

    method rows {args} {
        ::tdbc::CallAndClose [uplevel 1 [list [self] execute {*}$args]] rows
    }

    method foreach {args} {
        set operands [::tdbc::Operands $args options 2 3 {varName ?dictionary? script}]
        ::tdbc::CallAndClose [uplevel 1 [list [self] execute {*}[lrange $operands 1 end-1]]] \
            foreach {*}$options -- [lindex $operands 0] [lindex $operands end]
    }
}

oo::class create ::tdbc::resultset {
    # It has a body so that a driver's constructor can call next.
    constructor {} {
        return
    }

    method close {} {
        my destroy
    }

    method nextresults {} {
        return 0
    }

    method outputparams {} {
        return {}
    }

    method nextrow {args} {
        upvar 1 [lindex [::tdbc::Operands $args options 1 1 varName] 0] row
        my [my Reader $options] row
    }

    method allrows {args} {
        ::tdbc::Operands $args options 0 0 {}
        if {[dict exists $options -columnsvariable]} {
            upvar 1 [dict get $options -columnsvariable] columns
        }
        set reader [my Reader $options]
        set rows {}
        for {set more 1} {$more} {set more [my nextresults]} {
            set columns [my columns]
            while {[my $reader row]} {
                lappend rows $row
            }
        }
        return $rows
    }

    method rows {} {
        ::clover::sequence drop [my allrows] 0
    }

    method foreach {args} {
        lassign [::tdbc::Operands $args options 2 2 {varName script}] name script
        upvar 1 $name row
        if {[dict exists $options -columnsvariable]} {
            upvar 1 [dict get $options -columnsvariable] columns
        }
        set reader [my Reader $options]
        for {set more 1} {$more} {set more [my nextresults]} {
            set columns [my columns]
            while {[my $reader row]} {
                try {
                    uplevel 1 $script
                } on break {} {
                    return
                } on continue {} {
                    continue
                } on return {result ending} {
                    return -options [dict incr ending -level] $result
                }
            }
        }
    }

    method Reader {options} {
        expr {[dict get $options -as] eq "lists" ? "nextlist" : "nextdict"}
    }
}

# What the connections of the bundled drivers share. A subclass keeps the value of each option in
# Settings, and has a method Apply that acts on a new one and gives the value to keep.
oo::class create ::tdbc::BundledConnection {
    superclass ::tdbc::connection
    variable Driver Settings NullStandIn

    constructor {driver settings} {
        next
        lassign [list $driver $settings {}] Driver Settings NullStandIn
    }

    method configure {args} {
        if {![llength $args]} {
            return $Settings
        }
        if {[llength $args] == 1} {
            return [dict get $Settings [my Option [lindex $args 0]]]
        }
        if {[llength $args] % 2} {
            ::tdbc::Fail HY000 $Driver WRONGNUMARGS \
                "wrong # args: should be \"[self] configure ?-option value?...\""
        }
        foreach {word value} $args {
            set option [my Option $word]
            dict set Settings $option [my Apply $option $value]
        }
    }

    method Option {word} {
        set options [dict keys $Settings]
        set option [tcl::prefix match -error {} $options $word]
        if {$option eq ""} {
            ::tdbc::Fail HY000 $Driver [list BADOPTION $word] "bad option \"$word\": must be\
                [join [lrange $options 0 end-1] {, }] or [lindex $options end]"
        }
        return $option
    }

    # Sets what stands for NULL in the rows of later queries. With no value, that is again the
    # empty string in a list, and a missing key in a dictionary.
    method nullvalue {args} {
        if {[llength $args] > 1} {
            ::tdbc::Fail HY000 $Driver WRONGNUMARGS \
                "wrong # args: should be \"[self] nullvalue ?value?\""
        }
        set NullStandIn $args
        return
    }

    method nullStandIn {} {
        return $NullStandIn
    }
}

# Results that have been read whole: pairs of column names and rows, in which NULL is null.
oo::class create ::tdbc::BufferedResults {
    superclass ::tdbc::resultset
    variable Driver NullStandIn Changed Results Current Columns Rows Position

    constructor {driver nullStandIn changed results} {
        next
        lassign [list $driver $nullStandIn $changed $results 0 0] \
            Driver NullStandIn Changed Results Current Position
        lassign $results Columns Rows
    }

    method rowcount {} {
        return $Changed
    }

    method columns {} {
        my RefuseIfExhausted
        return $Columns
    }

    method nextresults {} {
        incr Current 2
        set Position 0
        lassign [lrange $Results $Current $Current+1] Columns Rows
        expr {$Current < [llength $Results]}
    }

    method nextlist {varName} {
        if {$Position == [llength $Rows]} {
            my RefuseIfExhausted
            return 0
        }
        upvar 1 $varName row
        set row [::tdbc::RowAsList [lindex $Rows $Position] {*}$NullStandIn]
        incr Position
        return 1
    }

    method nextdict {varName} {
        if {$Position == [llength $Rows]} {
            my RefuseIfExhausted
            return 0
        }
        upvar 1 $varName row
        set row [::tdbc::RowAsDict $Columns [lindex $Rows $Position] {*}$NullStandIn]
        incr Position
        return 1
    }

    # Each dictionary is made when it is read, and has null for NULL.
    method rows {} {
        my RefuseIfExhausted
        set left [lrange $Rows $Position end]
        set Position [llength $Rows]
        ::clover::sequence map $left [list ::tdbc::RowWithNulls $Columns]
    }

    method RefuseIfExhausted {} {
        if {$Current > 0 && $Current >= [llength $Results]} {
            ::tdbc::Fail HY010 $Driver FUNCTIONSEQ "Function sequence error: result set is exhausted."
        }
    }
}
