#!/bin/busybox sh
# The guest's first process: it runs each line from the console and reports how that went.
/bin/busybox --install -s /bin
export PATH=/bin
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
mount -t securityfs securityfs /sys/kernel/security
printf 'root:x:0:0::/:/bin/sh\nuser:x:1000:1000::/:/bin/sh\n' >/etc/passwd
printf 'root:x:0:\nlp:x:7:\nuser:x:1000:\n' >/etc/group
stty raw -echo
ifconfig lo up

load() {
    module=$1
    shift
    insmod /modules/"$module".ko* "$@"
}

unload_all() {
    for module in keys evdev odd_i2c i2c_piix4 port_gpio i2c_parport i2c_stub i2c_dev i2c_smbus i2c_algo_bit \
        lp ppdev parport_pc parport; do
        if [ -d /sys/module/$module ]; then rmmod $module || return; fi
    done
}

as_user() { su user -c "$*"; }

# set_to MODULE PARAMETER VALUE
set_to() { echo "$3" >/sys/module/"$1"/parameters/"$2"; }

# await FILE PATTERN
await() {
    for _ in $(seq 1500); do
        if grep -qs "$2" "$1"; then return; fi
        usleep 20000
    done
    tail /tmp/log "$1"
    return 1
}

# Starts lcd-server without root, and a client that sends what it is told.
serve() {
    rm -f /tmp/log /tmp/frames /tmp/replies /tmp/commands
    su user -c "exec lcd-server $*" >/tmp/frames 2>/tmp/log &
    server=$!
    await /tmp/log listening && mkfifo /tmp/commands || return
    nc 127.0.0.1 13666 </tmp/commands >/tmp/replies &
    exec 8>/tmp/commands
    tell hello
}

tell() { printf '%s\n' "$@" >&8; }

# Prints the server's messages, and has its status.
stop_serving() {
    kill $server
    wait $server
    status=$?
    exec 8>&-
    wait
    cat /tmp/log
    return $status
}

# Returns once all threads of a process have stopped.
freeze() {
    kill -STOP "$1" || return
    while grep -h ^State: /proc/"$1"/task/*/status | grep -qv stopped; do :; done
}

# The three registers at an address, read behind the back of every driver.
registers() { dd if=/dev/port bs=1 skip=$(($1)) count=3 2>/dev/null | xxd -p; }

echo '<<ready>>'
while read -r line; do
    # New files, as a job in the background keeps the old ones.
    rm -f /tmp/stdout /tmp/stderr
    eval "$line" </dev/null >/tmp/stdout 2>/tmp/stderr
    code=$?
    cat /tmp/stdout
    printf '<<next>>'
    cat /tmp/stderr
    echo "<<next>>$code<<ready>>"
done
