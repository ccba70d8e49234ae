# Message catalogs. A "package" is the namespace that a command is called from.
#
# Messages maps package -> locale -> source -> translation, and Options package -> option -> value.
# Locales maps an owner to its `current` locale and those `loaded` so far. The owner is a package
# that has a private locale, or {} for all the others.
namespace eval ::msgcat {
    namespace export mc mcexists mcload mclocale mcmax mcmset mcpreferences mcset mcunknown \
        mcflset mcflmset mcloadedlocales mcforgetpackage mcpackageconfig mcpackagelocale
    variable Messages {} Options {} Locales {{} {current {} loaded {}}}
}

proc ::msgcat::Caller {} {uplevel 2 {::namespace current}}

proc ::msgcat::Owner {package} {
    variable Locales
    expr {[dict exists $Locales $package] ? $package : ""}
}

proc ::msgcat::State {package key} {
    variable Locales
    dict get $Locales [Owner $package] $key
}

proc ::msgcat::Preferences {package} {
    set parts [split [State $package current] _]
    set locales {}
    for {} {[llength $parts]} {set parts [lrange $parts 0 end-1]} {
        if {[lindex $parts end] ne ""} {lappend locales [join $parts _]}
    }
    lappend locales {}
}

proc ::msgcat::Without {locales others} {
    lmap locale $locales {if {$locale in $others} continue; set locale}
}

# Returns a list that holds the translation, or an empty one.
proc ::msgcat::Find {package locales source inherit} {
    variable Messages
    while 1 {
        foreach locale $locales {
            if {[dict exists $Messages $package $locale $source]} {
                return [list [dict get $Messages $package $locale $source]]
            }
        }
        if {!$inherit || $package eq "::"} return
        set package [namespace parent $package]
    }
}

proc ::msgcat::Fill {text values} {
    if {[llength $values]} {return [format $text {*}$values]}
    return $text
}

proc ::msgcat::Option {package option} {
    variable Options
    if {[dict exists $Options $package $option]} {dict get $Options $package $option}
}

proc ::msgcat::Notify {package option arguments} {
    set command [Option $package $option]
    if {$command eq "" || ![namespace exists $package]} return
    if {[catch {namespace inscope $package $command {*}$arguments} message details] == 1} {
        after idle [list {*}[interp bgerror {}] $message $details]
    }
}

# Returns the number of files read.
proc ::msgcat::Load {package locales} {
    variable Loading
    if {![llength $locales]} {return 0}
    Notify $package loadcmd $locales
    set folder [Option $package mcfolder]
    if {$folder eq ""} {return 0}
    set count 0
    foreach locale $locales {
        set path [file join $folder [expr {$locale eq "" ? "ROOT" : $locale}].msg]
        if {![file exists $path]} continue
        lappend Loading $locale
        try {
            namespace eval $package [list ::source -encoding utf-8 $path]
        } finally {
            set Loading [lrange $Loading 0 end-1]
        }
        incr count
    }
    return $count
}

proc ::msgcat::Followers {owner packages} {
    lmap package $packages {if {[Owner $package] ne $owner} continue; set package}
}

proc ::msgcat::Switch {owner locale} {
    variable Locales
    variable Options
    if {[string first / $locale] >= 0 || [string index $locale 0] eq "~"} {
        return -code error "invalid newLocale value \"$locale\": could be path to unsafe code."
    }
    dict set Locales $owner current [string tolower $locale]
    set new [Without [Preferences $owner] [State $owner loaded]]
    dict set Locales $owner loaded [list {*}[State $owner loaded] {*}$new]
    foreach package [Followers $owner [dict keys $Options]] {Load $package $new}
}

proc ::msgcat::Keep {package locales} {
    variable Messages
    if {![dict exists $Messages $package]} return
    foreach locale [Without [dict keys [dict get $Messages $package]] $locales] {
        dict unset Messages $package $locale
    }
}

proc ::msgcat::Clear {owner} {
    variable Locales
    variable Messages
    dict set Locales $owner loaded [Preferences $owner]
    foreach package [Followers $owner [dict keys $Messages]] {Keep $package [Preferences $owner]}
}

proc ::msgcat::Store {package locale pairs} {
    variable Messages
    set locale [string tolower $locale]
    foreach {source translation} $pairs {dict set Messages $package $locale $source $translation}
    expr {[llength $pairs] / 2}
}

proc ::msgcat::FileLocale {} {
    variable Loading
    if {![info exists Loading] || ![llength $Loading]} {
        return -code error "must only be used inside a message catalog loaded with ::msgcat::mcload"
    }
    lindex $Loading end
}

proc ::msgcat::mc {src args} {
    variable Options
    set package [Caller]
    foreach text [Find $package [Preferences $package] $src 1] {return [Fill $text $args]}
    set locale [State $package current]
    if {![dict exists $Options $package unknowncmd]} {
        return [uplevel 1 [list ::msgcat::mcunknown $locale $src {*}$args]]
    }
    set handler [Option $package unknowncmd]
    if {$handler eq ""} {return [Fill $src $args]}
    namespace inscope $package $handler $locale $src {*}$args
}

proc ::msgcat::mcunknown {locale src args} {Fill $src $args}

proc ::msgcat::mcmax {args} {
    set longest 0
    foreach source $args {
        set longest [expr {max($longest, [string length [uplevel 1 [list ::msgcat::mc $source]]])}]
    }
    return $longest
}

proc ::msgcat::mcexists {args} {
    if {![llength $args]} {
        return -code error "wrong # args: should be\
            \"[lindex [info level 0] 0] ?-exactnamespace? ?-exactlocale? src\""
    }
    set package [Caller]
    set locales [Preferences $package]
    set inherit 1
    foreach option [lrange $args 0 end-1] {
        switch -- $option {
            -exactnamespace {set inherit 0}
            -exactlocale {set locales [lrange $locales 0 0]}
            default {return -code error "unknown option \"$option\""}
        }
    }
    llength [Find $package $locales [lindex $args end] $inherit]
}

proc ::msgcat::mclocale {args} {
    variable Options
    if {[llength $args] > 1} {
        return -code error "wrong # args: should be \"[lindex [info level 0] 0] ?newLocale?\""
    }
    if {[llength $args] && [string tolower [lindex $args 0]] ne [State {} current]} {
        Switch {} [lindex $args 0]
        foreach package [dict keys $Options] {Notify $package changecmd [Preferences {}]}
    }
    State {} current
}

proc ::msgcat::mcpreferences {} {Preferences {}}

proc ::msgcat::mcloadedlocales {subcommand} {
    switch -- $subcommand {
        loaded {State {} loaded}
        clear {Clear {}}
        default {return -code error "unknown subcommand \"$subcommand\": must be clear, or loaded"}
    }
}

proc ::msgcat::mcload {langdir} {
    uplevel 1 [list ::msgcat::mcpackageconfig set mcfolder $langdir]
}

proc ::msgcat::mcset {locale src {dest ""}} {
    if {[llength [info level 0]] == 3} {set dest $src}
    Store [Caller] $locale [list $src $dest]
    return $dest
}

proc ::msgcat::mcmset {locale pairs} {Store [Caller] $locale $pairs}

proc ::msgcat::mcflset {src {dest ""}} {
    if {[llength [info level 0]] == 2} {set dest $src}
    Store [Caller] [FileLocale] [list $src $dest]
    return $dest
}

proc ::msgcat::mcflmset {pairs} {Store [Caller] [FileLocale] $pairs}

proc ::msgcat::mcforgetpackage {} {
    foreach table {Messages Options Locales} {dict unset ::msgcat::$table [Caller]}
}

proc ::msgcat::mcpackagelocale {subcommand {locale ""}} {
    variable Locales
    set package [Caller]
    set given [expr {[llength [info level 0]] == 3}]
    set private [dict exists $Locales $package]
    if {$given && $subcommand in {get preferences loaded isset unset clear}} {
        return -code error "wrong # args: should be \"[lrange [info level 0] 0 1]\""
    }
    switch -- $subcommand {
        get {State $package current}
        preferences {Preferences $package}
        loaded {State $package loaded}
        isset {return $private}
        present {
            if {!$given} {
                return -code error "wrong # args: should be \"[info level 0] locale\""
            }
            expr {[string tolower $locale] in [State $package loaded]}
        }
        set {
            if {!$private} {dict set Locales $package [dict get $Locales {}]}
            if {$given} {Switch $package $locale}
            State $package current
        }
        unset {
            if {!$private} return
            set missing [Without [State {} loaded] [State $package loaded]]
            dict unset Locales $package
            Load $package $missing
            Keep $package [State {} loaded]
        }
        clear {
            if {!$private} {return -code error "clear only when package locale set"}
            Clear $package
        }
        default {
            return -code error "unknown subcommand \"$subcommand\": must be\
                clear, get, isset, loaded, present, set, or unset"
        }
    }
}

proc ::msgcat::mcpackageconfig {subcommand option {value ""}} {
    variable Options
    set package [Caller]
    if {$option ni {mcfolder loadcmd changecmd unknowncmd}} {
        return -code error "bad option \"$option\": must be\
            mcfolder, loadcmd, changecmd, or unknowncmd"
    }
    if {$subcommand ni {get isset set unset}} {
        return -code error "unknown subcommand \"$subcommand\": must be get, isset, set, or unset"
    }
    if {([llength [info level 0]] == 4) != ($subcommand eq "set")} {
        return -code error "wrong # args: should be\
            \"[lrange [info level 0] 0 2][expr {$subcommand eq "set" ? " value" : ""}]\""
    }
    set known [dict exists $Options $package $option]
    switch -- $subcommand {
        isset {return $known}
        get {
            if {!$known} {return -code error "package option \"$option\" not set"}
            Option $package $option
        }
        unset {
            if {$known} {dict unset Options $package $option}
            return
        }
        set {
            if {$known && [Option $package $option] eq $value} {return 0}
            dict set Options $package $option $value
            if {$option ni {mcfolder loadcmd}} {return 0}
            Load $package [State $package loaded]
        }
    }
}

apply {{} {
    foreach name {LC_ALL LC_MESSAGES LANG} {
        if {[info exists ::env($name)]
                && [regexp {^([^.@/~]+)(?:\.[^@]*)?(?:@([^/]*))?$} $::env($name) -> base modifier]} {
            return [Switch {} [string trimright ${base}_$modifier _]]
        }
    }
    Switch {} C
} ::msgcat}
