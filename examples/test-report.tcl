# Turns JUnit's XML results into an HTML report, with the tdom package.
#
#     clover examples/test-report.tcl target/surefire-reports/TEST-*.xml > report.html

package require tdom

namespace eval html {
    foreach tag {head meta title style body h1 h2 p pre table tr th td} {
        dom createNodeCmd elementNode $tag
    }
    dom createNodeCmd textNode text

    proc row {cell class args} {
        tr -class $class {
            foreach value $args {
                $cell {text $value}
            }
        }
    }

    proc suite {suite} {
        set class [$suite @name]
        set slowest [lindex [lsort -real -decreasing -index 1 [$suite selectNodes testcase/@time]] 0 1]
        h2 {text [lindex [split $class .] end]}
        table {
            row th heading test outcome seconds
            foreach case [$suite selectNodes testcase] {
                set outcome [$case selectNodes {name(failure | error | skipped)}]
                set time [$case @time 0]
                row td [expr {$outcome ne "" ? $outcome : $time eq $slowest ? "slowest" : "plain"}] \
                    [$case @name] [expr {$outcome eq "" ? "passed" : $outcome}] $time
            }
        }
        foreach fault [$suite selectNodes {testcase/failure | testcase/error}] {
            pre {text "[[$fault parentNode] @name]: [$fault @message [$fault text]]"}
        }
    }

    proc report {results} {
        set tests [$results selectNodes {count(//testcase)}]
        set failed [$results selectNodes {count(//testcase[failure or error])}]
        set seconds [$results selectNodes {sum(//testsuite/@time)}]
        dom createDocument html page
        [$page documentElement] appendFromScript {
            head {
                meta -charset utf-8
                title {text "Test results"}
                style {text ".failure, .error {color: firebrick} .slowest {font-weight: bold}"}
            }
            body {
                h1 {text "Test results"}
                p {text "$tests tests ran in [format %.2f $seconds] seconds, and $failed failed."}
                foreach suite [$results selectNodes //testsuite] {
                    suite $suite
                }
            }
        }
        $page asHTML -doctypeDeclaration 1 -escapeNonASCII
    }
}

set files [expr {$argc > 0 ? $argv : [list [file join [file dirname [info script]] data junit.xml]]}]
set results [dom createDocument results]
foreach file $files {
    if {[catch {dom parse [tdom::xmlReadFile $file]} document]} {
        puts stderr "$file: $document"
        exit 1
    }
    [$results documentElement] appendChild [$document documentElement]
    $document delete
}
puts [html::report $results]
