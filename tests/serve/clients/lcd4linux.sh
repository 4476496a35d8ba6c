#!/usr/bin/env bash
# lcd4linux.sh DRIVER MODEL SPEED: runs lcd4linux on $LCDTWIN_PORT with two rows of text.
set -eu
umask 077 # it refuses a configuration that others can read
cat > lcd4linux.conf <<CONF
Display Panel {
    Driver '$1'
    Model '$2'
    Speed $3
    Port '$LCDTWIN_PORT'
}
Widget Top {
    class 'Text'
    expression 'Hello, lcd4linux'
    width 16
}
Widget Bottom {
    class 'Text'
    expression '0123456789ABCDEF'
    width 16
}
Layout Main {
    Row1 {
        Col1 'Top'
    }
    Row2 {
        Col1 'Bottom'
    }
}
Display 'Panel'
Layout 'Main'
CONF
# Its D-Bus plugin would call the machine's own buses.
export DBUS_SESSION_BUS_ADDRESS=unix:path=$PWD/no-bus DBUS_SYSTEM_BUS_ADDRESS=unix:path=$PWD/no-bus
PATH=$PATH:/usr/sbin exec lcd4linux -F -q -f lcd4linux.conf
