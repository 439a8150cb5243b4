//! The registers of the converter, the timers and the two-wire interface.

/// By its address on the ATmega328P.
#[derive(Clone, Copy)]
pub(crate) enum Register {
    /// PORTC: which of A0 to A5 are pulled up.
    AnalogPullUps = 0x28,
    Timer0Mode = 0x44,
    Timer0Prescaler = 0x45,
    Timer0Top = 0x47,
    Status = 0x5F,
    Timer0Interrupts = 0x6E,
    AdcLow = 0x78,
    AdcHigh = 0x79,
    AdcControl = 0x7A,
    AdcSource = 0x7C,
    Timer1Prescaler = 0x81,
    Timer1Low = 0x84,
    Timer1High = 0x85,
    TwiBitRate = 0xB8,
    TwiStatus = 0xB9,
    TwiData = 0xBB,
    TwiControl = 0xBC,
}

impl Register {
    #[inline(always)]
    pub(crate) fn read(self) -> u8 {
        // SAFETY: the address is a register, which no memory of the program overlaps.
        unsafe { core::ptr::with_exposed_provenance::<u8>(self as usize).read_volatile() }
    }

    #[inline(always)]
    pub(crate) fn write(self, bits: u8) {
        // SAFETY: as above.
        unsafe { core::ptr::with_exposed_provenance_mut::<u8>(self as usize).write_volatile(bits) }
    }
}
