@echo off
rem Runs Plumbline on the Java of JAVA_HOME or the PATH. JAVA_OPTS comes last, so it overrides lib\jvm.options.
setlocal
set "JAVA="
for %%j in (java.exe) do set "JAVA=%%~$PATH:j"
if not defined JAVA_HOME goto check
rem JAVA_HOME is often set with quotation marks in it.
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"

:check
if not defined JAVA set "JAVA=java.exe"
if exist "%JAVA%" goto found
echo plumbline: java.exe was not found. Install Java 17 or later, or set JAVA_HOME to its folder 1>&2
exit /b 1

:found
rem The JVM refuses two collectors.
set GIVEN=. %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS%
set "GIVEN=%GIVEN:"=%"
set "REST=%GIVEN:+UseSerialGC=%"
set "REST=%REST:+UseG1GC=%"
set "REST=%REST:+UseZGC=%"
set "REST=%REST:+UseShenandoahGC=%"
set "COLLECTOR=-XX:+UseParallelGC"
rem This limit keeps a large heap from filling with garbage; in a small heap that is asked for, it would leave the map no room.
if "%GIVEN:-Xmx=%"=="%GIVEN%" set "COLLECTOR=%COLLECTOR% -XX:MaxNewSize=340m"
if not "%REST%"=="%GIVEN%" set "COLLECTOR="

rem This fails when standard input is not a console, as in a scheduled job.
set "TERMINAL="
timeout /t 0 >nul 2>&1
if not errorlevel 1 set "TERMINAL=-Dplumbline.terminal=true"

"%JAVA%" "@%~dp0..\lib\jvm.options" %COLLECTOR% %TERMINAL% %JAVA_OPTS% -jar "%~dp0..\lib\plumbline-cli.jar" %*
exit /b %ERRORLEVEL%
