<?xml version="1.0" encoding="UTF-8"?>
<!-- Some of this project's test results, as Maven Surefire wrote them, less properties and logs. -->
<testsuites>
  <testsuite version="3.0.2" name="org.cloverfield.runtime.operation.BigArithmeticTest" time="1.659" tests="1" errors="0" skipped="0" failures="0" flakes="0">
    <testcase name="agreesWithBigInteger" classname="BigArithmeticTest" time="1.646"/>
  </testsuite>
  <testsuite version="3.0.2" name="org.cloverfield.runtime.syntax.ListOracleTest" time="0.384" tests="2" errors="0" skipped="0" failures="0" flakes="0">
    <testcase name="quotesAsTclshDoes" classname="org.cloverfield.runtime.syntax.ListOracleTest" time="0.185"/>
    <testcase name="splitsAsTclshDoes" classname="org.cloverfield.runtime.syntax.ListOracleTest" time="0.194"/>
  </testsuite>
  <testsuite version="3.0.2" name="org.cloverfield.runtime.syntax.ScriptOracleTest" time="1.926" tests="3" errors="0" skipped="0" failures="0" flakes="0">
    <testcase name="scriptsSplitIntoTheSameWords" classname="org.cloverfield.runtime.syntax.ScriptOracleTest" time="0.761"/>
    <testcase name="substFindsTheSameParts" classname="org.cloverfield.runtime.syntax.ScriptOracleTest" time="1.013"/>
    <testcase name="theSameScriptsAreComplete" classname="org.cloverfield.runtime.syntax.ScriptOracleTest" time="0.119"/>
  </testsuite>
  <testsuite version="3.0.2" name="org.cloverfield.runtime.testing.OracleTest" time="0.18" tests="3" errors="0" skipped="0" failures="0" flakes="0">
    <testcase name="tcllibLoads" classname="org.cloverfield.runtime.testing.OracleTest" time="0.106"/>
    <testcase name="failingScriptFailsTheTest" classname="org.cloverfield.runtime.testing.OracleTest" time="0.048"/>
    <testcase name="scriptAndOutputAreUtf8" classname="org.cloverfield.runtime.testing.OracleTest" time="0.023"/>
  </testsuite>
</testsuites>
