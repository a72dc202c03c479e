@echo off
rem Starts Unravel. The JVM's flags are in jvm.options; UNRAVEL_JAVA_OPTS adds to them.
setlocal

set "UNRAVEL_JAVA=java.exe"
if defined JAVA_HOME set "UNRAVEL_JAVA=%JAVA_HOME%\bin\java.exe"
if not defined UNRAVEL_PLUGINS set "UNRAVEL_PLUGINS=%~dp0..\plugins"
set OPENBLAS_NUM_THREADS=1

"%UNRAVEL_JAVA%" "@%~dp0jvm.options" %UNRAVEL_JAVA_OPTS% "-Dunravel.plugins=%UNRAVEL_PLUGINS%\." ^
    --add-modules ALL-MODULE-PATH --enable-native-access=org.bytedeco.javacpp,org.bytedeco.openblas ^
    --add-exports=java.base/jdk.internal.module=unravel.numerics --module-path "%~dp0..\lib" --module unravel.cli/unravel.cli.Main %*
if %ERRORLEVEL% equ 9009 echo unravel: found no Java. Install a JDK, 17 or later, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%
