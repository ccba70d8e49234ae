# The documents to time. Each shape has a root's tags, a script that gives record $i, and ten queries.
proc words {count {all {}}} {
    if {$all eq ""} {
        set all {
            alpha beta gamma delta epsilon zeta eta theta iota kappa
            lambda mu nu xi omicron pi rho sigma tau caf\u00e9
        }
    }
    join [lmap _ [lrepeat $count {}] {lindex $all [expr {int(rand() * [llength $all])}]}]
}

proc prose {count} {
    words $count {
        \u0441\u043b\u043e\u0432\u043e \u0434\u043e\u043c \u0432\u0440\u0435\u043c\u044f \u0438 \u043d\u0430
        \u65e5\u672c\u8a9e \u6587\u5b57 \u03bb\u03cc\u03b3\u03bf\u03c2 stra\u00dfe \u2014 the of river stone
    }
}

set namespaces {a http://www.w3.org/2005/Atom m urn:example:media g urn:example:geo}

set shapes {
    elements {
        open <catalog>
        close </catalog>
        record {  <book id="b$i" lang="[lindex {en de fr} [expr {$i % 3}]]">
    <title>[words 4]</title>
    <author><first>[words 1]</first><last>[words 1]$i</last></author>
    <price>[format %.2f [expr {rand() * 100}]]</price>
    <year>[expr {1950 + $i % 70}]</year>
    <summary>[words 14] &amp; <em>[words 2]</em></summary>
  </book>}
        queries {
            count(//book)
            count(//book[@lang='de'])
            round(sum(//price))
            //book[price>99]/title
            /catalog/book[last()]/author/last
            {count(//summary[contains(., 'alpha beta')])}
            //book[@id='b77777']
            count(//author/first|//author/last)
            count(//book[year=2000]/following-sibling::book[1])
            count(//em/ancestor::book)
        }
    }
    attributes {
        open <map>
        close </map>
        record { <node id="[expr {1000000 + $i}]" lat="[format %.6f [expr {rand() * 90}]]"\
            lon="[format %.6f [expr {rand() * 180}]]" version="[expr {$i % 7}]" user="[words 1]"\
            time="2020-01-[expr {10 + $i % 19}]T[expr {10 + $i % 13}]:[expr {10 + $i % 47}]:00Z">
  <tag k="name" v="[words 3]"/>
  <tag k="[words 1]" v="[expr {$i % 1000}]"/>
 </node>}
        queries {
            count(//*)
            count(//@*)
            {count(//node[@lat > 45 and @lon < 90])}
            sum(/map/node/@version)
            //node[@id='1077777']/tag/@v
            count(//tag[@k='name'][starts-with(@v,'alpha')])
            count(//node[tag/@k='zeta'])
            count(//node/tag[2])
            {count(//node[substring(@time, 9, 2) = '15'])}
            {//node[position() mod 5000 = 0]/@user}
        }
    }
    namespaces {
        open {<feed xmlns="http://www.w3.org/2005/Atom" xmlns:g="urn:example:geo">}
        close </feed>
        record {<entry xml:lang="en"><id>urn:$i</id><title type="text">[words 3]</title><m:group\
            xmlns:m="urn:example:media"><m:clip m:length="[expr {$i % 600}]"/><m:credit>[words 2]</m:credit></m:group><g:point>[expr {$i % 90}]\
            [expr {$i % 180}]</g:point></entry>}
        queries {
            count(//a:entry)
            count(//m:group/m:clip)
            count(//m:clip[@m:length>500])
            count(//*[local-name()='credit'])
            {//a:entry[a:id='urn:4242']/a:title}
            {count(//g:point[substring-before(., ' ') = '7'])}
            {count(/a:feed/a:entry[m:group/m:credit='alpha beta'])}
            {count(//a:title[string-length(normalize-space()) > 18])}
            count(//m:*)
            {count(//a:entry[not(.//m:clip/@m:length = 3)])}
        }
    }
    text {
        open <library>
        close </library>
        record {<section n="$i"><h>[prose 5]</h>
<p>[prose 60] <b>[prose 2]</b> [prose 40] &lt;$i&gt;</p>
<p>[prose 90]</p></section>}
        queries {
            count(//p)
            count(//text())
            {count(//p[contains(., 'river stone the')])}
            {count(//section[starts-with(h, 'the')])}
            {//section[@n=777]/p[2]}
            {count(//p[string-length() > 500])}
            count(//p/b/..)
            {count(//h[translate(., 'rs', 'RS') != .])}
            {string(//section[last()]/h)}
            count(//section/p[1]/text()[2])
        }
    }
}
