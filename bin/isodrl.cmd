@echo off
rem Runs the command line from a checkout, and builds it first if a source has changed.
setlocal DisableDelayedExpansion
for %%j in (java.exe) do set "java=%%~$PATH:j"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not exist "%java%" (
  echo isodrl: java was not found. Install JDK 17 or later, or set JAVA_HOME.>&2
  exit /b 1
)
pushd "%~dp0.."
set "build=-cp cli\target\classes io.isodrl.cli.CheckoutBuild"
if not exist cli\target\classes\io\isodrl\cli\CheckoutBuild.class set "build=cli\src\main\java\io\isodrl\cli\CheckoutBuild.java"
"%java%" -XX:-UsePerfData %build% <nul
set code=%ERRORLEVEL%
popd
if not %code%==0 exit /b 1
rem With "call", the arguments would be expanded once more.
"%~dp0..\cli\target\unpacked\bin\isodrl.cmd" %*
