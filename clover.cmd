@echo off
rem Runs Cloverfield on Windows, from an archive or from a checkout that "mvn package" has built.
rem It reads CLOVER_JAVA_HOME and CLOVER_JAVA_OPTS as the "clover" script does.
setlocal

set "_jar=%~dp0..\lib\clover.jar"
if exist "%~dp0pom.xml" set "_jar=%~dp0compiler\target\clover.jar"
if not exist "%_jar%" (
  echo clover: found no clover.jar. In a checkout, run "mvn package" first. 1>&2
  exit /b 1
)

set "_java=java"
if defined JAVA_HOME set "_java=%JAVA_HOME%\bin\java.exe"
if defined CLOVER_JAVA_HOME set "_java=%CLOVER_JAVA_HOME%\bin\java.exe"

rem The JVM's flags are written once, for the other launcher.
set "_script=%~dp0..\lib\start-jvm.sh"
if exist "%~dp0pom.xml" set "_script=%~dp0scripts\start-jvm.sh"
for /f "usebackq tokens=1,2 delims='" %%a in ("%_script%") do if "%%a"=="_flags=" set "_flags=%%b"

"%_java%" -XX:+UseSerialGC %_flags% %CLOVER_JAVA_OPTS% "-Dclover.launcher=%~f0" -jar "%_jar%" %*
exit /b %ERRORLEVEL%
