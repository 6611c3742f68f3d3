# Sourced after common.sh. Starts a wine of the checkout's own, which lives as long as the script.
# Without that, each program would wait for wine to boot.
scripts/install-packages wine
export WINEPREFIX=$PWD/build/wine WINEDEBUG=-all LC_ALL=C.UTF-8
# No .NET, no browser, no entries in the user's menus, and no debugger that waits after a crash.
# Python 3.12 does without _wmi, which calls a function that wine 8 lacks.
export WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe,winedbg.exe,_wmi.pyd="
unset DISPLAY

mkdir -p "$WINEPREFIX"
wineserver --persistent </dev/null >"$WINEPREFIX.log" 2>&1
trap 'wineserver --kill' EXIT
wine wineboot </dev/null >>"$WINEPREFIX.log" 2>&1
