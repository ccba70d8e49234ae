# Times three stylesheets on a generated document. Run it under clover and under tclsh with tDOM.
package require tdom

for {set i 0} {$i < 100000} {incr i} {
    append items "<item id='$i' group='g[expr {$i % 50}]'><name>item $i</name><price>[expr {$i * 7919 % 1000}]</price></item>"
}
dom parse <shop>$items</shop> large
dom parse {<shop><item id="1" group="g"><name>fig</name><price>3</price></item></shop>} small

set identity {
    <x:template match="@*|node()"><x:copy><x:apply-templates select="@*|node()"/></x:copy></x:template>}
set report {
    <x:key name="group" match="item" use="@group"/>
    <x:template match="/"><report>
        <x:for-each select="shop/item[generate-id() = generate-id(key('group', @group)[1])]">
            <group name="{@group}" total="{format-number(sum(key('group', @group)/price), '0')}">
                <x:apply-templates select="key('group', @group)"><x:sort select="price" data-type="number"/></x:apply-templates>
            </group>
        </x:for-each>
    </report></x:template>
    <x:template match="item"><line><x:value-of select="concat(name, ': ', format-number(price * 1.2, '0.00'))"/></line></x:template>}

proc transform {source templates} {
    dom parse "<x:stylesheet version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'>$templates</x:stylesheet>" sheet
    $source xslt $sheet result
    zlib crc32 [$result asXML -indent none]
}

foreach {job count source templates} [list first 1 $small $report compiling 200 $small $report \
        identity 1 $large $identity report 1 $large $report] {
    set start [clock milliseconds]
    for {set i 0} {$i < $count} {incr i} {set checksum [transform $source $templates]}
    puts [format {%-10s %6d ms  %08x} $job [expr {[clock milliseconds] - $start}] $checksum]
}
