//! Tables that stay in flash.
//!
//! An AVR has separate address spaces for code and data, so an ordinary `static` is copied into its
//! few bytes of RAM. These go into program memory, and are read with the `lpm` instruction. On any
//! other processor they are ordinary statics.
#![allow(unsafe_code)]

/// A value in a static that `in_flash!` made.
#[repr(transparent)]
pub struct Flash<T: ?Sized>(T);

/// Declares statics of `Flash<T>`.
macro_rules! in_flash {
    ($($(#[$attribute:meta])* $visibility:vis static $name:ident: $type:ty = $value:expr;)*) => {
        $crate::__in_flash! {
            $($(#[$attribute])* #[allow(unsafe_code)] $visibility static $name: $type = $value;)*
        }
    };
}
pub(crate) use in_flash;

/// `in_flash!` for users' crates. The lint spares another crate's macro, and they may forbid an `allow`.
#[doc(hidden)]
#[macro_export]
macro_rules! __in_flash {
    ($($(#[$attribute:meta])* $visibility:vis static $name:ident: $type:ty = $value:expr;)*) => {$(
        $(#[$attribute])*
        #[cfg_attr(
            target_arch = "avr",
            unsafe(link_section = concat!(".progmem.data.", stringify!($name)))
        )]
        $visibility static $name: $crate::__macros::Flash<$type> = {
            let value = $value;
            // SAFETY: on an AVR, the attribute above puts this static into program memory.
            unsafe { $crate::__macros::Flash::new(value) }
        };
    )*};
}

impl<T> Flash<T> {
    /// Wraps a value.
    ///
    /// # Safety
    ///
    /// On an AVR the result must be a static in program memory.
    pub const unsafe fn new(value: T) -> Self {
        Self(value)
    }
}

impl<T: ?Sized> Flash<T> {
    /// The value, for constant evaluation only: a running AVR would look for it in RAM.
    pub(crate) const fn at_compile_time(&self) -> &T {
        &self.0
    }
}

impl<T: Copy> Flash<T> {
    pub(crate) fn read(&self) -> T {
        load(&self.0)
    }
}

impl<T: Copy> Flash<[T]> {
    pub(crate) fn item(&self, index: usize) -> Option<T> {
        self.0.get(index).map(load)
    }

    pub(crate) fn items(&self) -> impl Iterator<Item = T> {
        self.0.iter().map(load)
    }

    /// The item with this key, in a table that is sorted by it.
    pub(crate) fn search<K: Ord>(&self, wanted: K, key: impl Fn(T) -> K) -> Option<T> {
        let found = self.0.binary_search_by_key(&wanted, |item| key(load(item)));
        self.item(found.ok()?)
    }
}

impl<T: Copy, const N: usize> core::ops::Deref for Flash<[T; N]> {
    type Target = Flash<[T]>;

    fn deref(&self) -> &Flash<[T]> {
        self
    }
}

/// Bytes that are known to be UTF-8.
#[derive(Debug)]
pub struct Utf8<T: ?Sized>(T);

impl<const BYTES: usize> Utf8<[u8; BYTES]> {
    /// A copy of `text`, which must have this length.
    pub const fn of(text: &str) -> Self {
        assert!(text.len() == BYTES);
        Self(*text.as_bytes().first_chunk().unwrap())
    }
}

impl Flash<Utf8<[u8]>> {
    /// Hands the text over in pieces of up to 16 bytes. Checking them would link a table into RAM.
    pub(crate) fn for_each_piece(&self, mut take: impl FnMut(&str)) {
        const LONGEST_CHARACTER: usize = 4;
        let mut buffer = [core::mem::MaybeUninit::uninit(); 16];
        let mut rest = &self.0.0;
        while !rest.is_empty() {
            let mut length = 0;
            while let [first, others @ ..] = rest {
                let byte = load(first);
                let starts_a_character = byte & 0xC0 != 0x80;
                let is_full = starts_a_character && length > buffer.len() - LONGEST_CHARACTER;
                let (false, Some(place)) = (is_full, buffer.get_mut(length)) else {
                    break;
                };
                place.write(byte);
                (rest, length) = (others, length + 1);
            }
            // SAFETY: the first `length` bytes have been written. They are whole characters of a
            // `str`, since a character is begun only where all of it has room.
            take(unsafe {
                let piece = core::slice::from_raw_parts(buffer.as_ptr().cast(), length);
                core::str::from_utf8_unchecked(piece)
            });
        }
    }
}

impl<T: ?Sized> core::fmt::Debug for Flash<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Flash")
    }
}

#[cfg(not(target_arch = "avr"))]
fn load<T: Copy>(value: &T) -> T {
    *value
}

/// Copies a part of a [`Flash`] out of program memory.
#[cfg(target_arch = "avr")]
#[inline(always)] // so that the bytes go straight into registers
fn load<T: Copy>(value: &T) -> T {
    use core::arch::asm;

    let mut copy = core::mem::MaybeUninit::<T>::uninit();
    let mut source = core::ptr::from_ref(value);
    // A loop would not be unrolled when optimising for size, and the copy would go by way of the stack.
    macro_rules! load_words {
        ($($index:literal)*) => {$(
            if $index < size_of::<T>() / 2 {
                let word: u16;
                asm!(
                    "lpm {word:l}, Z+",
                    "lpm {word:h}, Z+",
                    word = out(reg_pair) word,
                    inout("Z") source,
                    options(pure, readonly, nostack, preserves_flags),
                );
                copy.as_mut_ptr().cast::<u16>().add($index).write_unaligned(word);
            }
        )*};
    }
    const { assert!(size_of::<T>() <= 11, "add to the words below") };
    // SAFETY: `lpm` only reads program memory, where `Flash::new` promises that `value` is. Each of
    // its bytes is written to the same place in `copy`, which then holds a `T`.
    unsafe {
        load_words!(0 1 2 3 4);
        if size_of::<T>() % 2 == 1 {
            let byte: u8;
            asm!(
                "lpm {byte}, Z",
                byte = out(reg) byte,
                in("Z") source,
                options(pure, readonly, nostack, preserves_flags),
            );
            copy.as_mut_ptr()
                .cast::<u8>()
                .add(size_of::<T>() - 1)
                .write(byte);
        }
        copy.assume_init()
    }
}
