# The tdom package's methods and XPath functions that are procedures. Scripts may add their own.

namespace eval ::dom::DOMImplementation {
    proc hasFeature {dom feature {version {}}} {
        expr {[string tolower $feature] eq "xml" && $version in {{} 1.0}}
    }
}

namespace eval ::dom::domDoc {
    proc isa {doc className} {
        expr {$className eq "domDoc"}
    }
}

namespace eval ::dom::domNode {
    proc isa {node className} {
        expr {$className eq "domNode"}
    }

    proc tagName {node} {
        if {[$node nodeType] ne "ELEMENT_NODE"} {
            error "NOT_SUPPORTED_ERR: node is not an element"
        }
        $node nodeName
    }

    proc isWithin {node tagName} {
        expr {[$node ancestor 1 $tagName] ne ""}
    }

    # A node stands for the live list of its children.
    proc childNodesLive {node} {
        return $node
    }

    proc length {node} {
        llength [$node childNodes]
    }

    proc item {node index} {
        lindex [$node childNodes] $index
    }

    proc substringData {node offset count} {
        if {[$node nodeType] ni {TEXT_NODE CDATA_SECTION_NODE COMMENT_NODE}} {
            error "NOT_SUPPORTED_ERR: node is not a cdata node"
        }
        string range [$node data] $offset [expr {$offset + $count - 1}]
    }

    proc replaceData {node offset count text} {
        set before [substringData $node 0 $offset]
        $node nodeValue $before$text[string range [$node data] $offset+$count end]
    }

    proc insertData {node offset text} {
        replaceData $node $offset 0 $text
    }

    proc deleteData {node offset count} {
        replaceData $node $offset $count ""
    }

    proc appendData {node text} {
        insertData $node [string length [$node nodeValue]] $text
    }

    # Appends a subtree to a variable as text. For each pattern of an element's name, the rules say
    # what goes around its content (prefix, tag, suffix) and what is run there (start, stop).
    proc simpleTranslate {node outputVar specifications} {
        upvar 1 $outputVar output
        append output ""
        if {[$node nodeType] in {TEXT_NODE CDATA_SECTION_NODE}} {
            append output [string map {& &amp; < &lt; > &gt; \" &quot;} [$node data]]
        }
        if {[$node nodeType] ne "ELEMENT_NODE"} {
            return
        }
        set rules {prefix {} suffix {} tag {} start {} stop {}}
        foreach {pattern given} $specifications {
            if {[string match $pattern [$node nodeName]]} {
                set rules [dict merge $rules $given]
                break
            }
        }
        dict with rules {}
        append output [eval $start] $prefix [expr {$tag eq "" ? "" : "<$tag>"}]
        foreach child [$node childNodes] {
            simpleTranslate $child output $specifications
        }
        append output [expr {$tag eq "" ? "" : "</$tag>"}] $suffix [eval $stop]
        return
    }
}

namespace eval ::dom::xpathFuncHelper {
    proc coerce2string {type value} {
        switch -- $type {
            empty {return ""}
            bool {expr {$value ? "true" : "false"}}
            attrnodes {lindex $value 0 1}
            nodes - mixed {
                set first [lindex $value 0]
                expr {[llength $first] == 2 ? [lindex $first 1] : [$first selectNodes string()]}
            }
            default {return $value}
        }
    }

    proc coerce2number {type value} {
        switch -- $type {
            empty {return 0}
            bool - number {return $value}
            default {coerce2string $type $value}
        }
    }
}

namespace eval ::dom::xpathFunc {
    proc function-available {ctxNode pos nodeListType nodeList type value} {
        set name [::dom::xpathFuncHelper::coerce2string $type $value]
        list bool [expr {[::tdom::IsFunction $name] || [namespace which ::dom::xpathFunc::$name] ne ""}]
    }

    proc element-available {ctxNode pos nodeListType nodeList type value} {
        set name [::dom::xpathFuncHelper::coerce2string $type $value]
        list bool [expr {[lindex [split $name :] end] in {
            apply-imports apply-templates attribute call-template choose comment copy copy-of element
            fallback for-each if message number processing-instruction text value-of variable
        }}]
    }

    proc system-property {ctxNode pos nodeListType nodeList type value} {
        switch -- [::dom::xpathFuncHelper::coerce2string $type $value] {
            xsl:version {list number 1.0}
            xsl:vendor {list string Cloverfield}
            default {list string ""}
        }
    }
}
