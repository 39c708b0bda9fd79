@echo off
rem Runs the command line from the folder that this script was unpacked into.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -XX:MaxRAMPercentage=75 -Djava.awt.headless=true %ISODRL_JAVA_OPTS% -jar "%~dp0..\lib\isodrl-cli-${project.version}.jar" %*
