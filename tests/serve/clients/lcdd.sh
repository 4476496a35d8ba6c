#!/usr/bin/env bash
# lcdd.sh DRIVER SETTINGS...: runs LCDd on $LCDTWIN_PORT, and a client of its own that shows two rows.
set -eu
driver=$1
shift
tcp=$(python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])')
drivers=(/usr/lib/*/lcdproc)

cat > LCDd.conf <<CONF
[server]
DriverPath=${drivers[0]}/
Driver=$driver
Bind=127.0.0.1
Port=$tcp
User=$(id -un)
ReportToSyslog=no
ServerScreen=blank
Heartbeat=off
Hello=" "
GoodBye="bye"

[$driver]
Device=$LCDTWIN_PORT
Size=16x2
$(printf '%s\n' "$@")
CONF
PATH=$PATH:/usr/sbin LCDd -f -c LCDd.conf &

until { exec 3<> "/dev/tcp/127.0.0.1/$tcp"; } 2> /dev/null; do
  kill -0 $!
  sleep 0.05
done
cat >&3 <<'SCREEN'
hello
screen_add s
screen_set s -priority foreground -heartbeat off
widget_add s top string
widget_set s top 1 1 "Hello, LCDproc!"
widget_add s bottom string
widget_set s bottom 1 2 "0123456789ABCDEF"
SCREEN
wait
