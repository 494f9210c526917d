@echo off
rem Runs opthash from the jars beside this script. JAVA_OPTS adds JVM options, such as -Xmx8g.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
if not defined OPTHASH_PLUGINS set "OPTHASH_PLUGINS=%~dp0..\plugins"
"%java%" -Xlog:disable -Xlog:all=warning:stderr -XX:MaxRAMPercentage=60 --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -cp "%~dp0..\lib\*;%OPTHASH_PLUGINS%\*" dev.opthash.cli.Main %*
exit /b %errorlevel%
