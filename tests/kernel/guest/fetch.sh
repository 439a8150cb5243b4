# Puts Debian's kernel, the modules named as arguments, those of ./*.c and the stock LCDd.conf into ./files.
# The packages are downloaded and unpacked, not installed.
set -eu
fail() {
    echo "$1: on Debian, run \`sudo apt-get $2\`" >&2
    exit 1
}
depends() { apt-cache depends "$1" | grep -o "$2.*"; }

image=$(depends linux-image-amd64 'linux-image-[0-9]' | head -n 1)
headers=linux-headers-${image#linux-image-}
apt-get download lcdproc "$image" "$headers" $(depends "$headers" 'linux-\(headers\|kbuild\)-[0-9]' | grep -vx "$headers") ||
    fail 'no kernel package' update

mkdir files tree module
dpkg-deb --fsys-tarfile linux-image-*.deb |
    tar -x -C files --transform 's,.*/,,' --wildcards '*/vmlinuz*' $(set -f; printf '*/%s.ko* ' "$@")

for package in linux-headers-*.deb linux-kbuild-*.deb; do dpkg-deb -x "$package" tree; done
cp *.c module
echo obj-m := *.c | sed 's/\.c/.o/g' >module/Kbuild
make -s -C tree/usr/src/linux-headers-*-common O="$PWD/tree/usr/src/$headers" M="$PWD/module" modules ||
    fail 'cannot build the modules' 'install make gcc libelf1'
cp module/*.ko files

dpkg-deb --fsys-tarfile lcdproc_*.deb | tar -xO ./usr/share/doc/lcdproc/LCDd.conf.gz | zcat >files/LCDd.conf
