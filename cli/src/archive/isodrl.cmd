@echo off
rem Runs the command line from the folder that this script was unpacked into.
rem JAVA_HOME chooses the JVM, and ISODRL_JAVA_OPTS adds options to it.
setlocal DisableDelayedExpansion
for %%j in (java.exe) do set "java=%%~$PATH:j"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not exist "%java%" (
  echo isodrl: java was not found. Install Java 17 or later, or set JAVA_HOME.>&2
  exit /b 1
)
rem java.exe garbles what its code page lacks. So it gets a short path, and no arguments.
set "lib=%~sdp0..\lib"
set ISODRL_ARGUMENTS=%*
set classes=
if exist "%lib%\classes.jsa" set classes="-XX:SharedArchiveFile=%lib%\classes.jsa" "-Xlog:cds*=off"
"%java%" "@%lib%\java.options" %classes% %ISODRL_JAVA_OPTS% -jar "%lib%\isodrl-cli-${project.version}.jar"
exit /b %ERRORLEVEL%
