// The ATmega328P's I²C master, in place of simavr's, which takes no time. Included by harness.c.
//
// A byte takes nine periods of the clock that the firmware has set, and a start and a stop one each.
// Nothing answers a read.

enum { TWBR = 0xb8, TWSR, TWAR, TWDR, TWCR };
enum { TWINT = 0x80, TWSTA = 0x20, TWSTO = 0x10, TWEN = 0x04, PRESCALER = 0x03 };
enum {
    STARTED = 0x08,
    RESTARTED = 0x10,
    ADDRESS_TAKEN = 0x18,
    ADDRESS_REFUSED = 0x20,
    DATA_TAKEN = 0x28,
    DATA_REFUSED = 0x30,
    READ_REFUSED = 0x48,
    IDLE = 0xf8,
};

static unsigned twi_status = IDLE;

static unsigned twi_period(void) {
    return 16 + (2 * avr->data[TWBR] << 2 * (avr->data[TWSR] & PRESCALER));
}

static unsigned status_after_step(void) {
    unsigned byte = avr->data[TWDR];
    if (avr->data[TWCR] & TWSTA)
        return twi_status == IDLE ? STARTED : RESTARTED;
    if (twi_status != STARTED && twi_status != RESTARTED)
        return ask("data", byte, twi_period()) ? DATA_TAKEN : DATA_REFUSED;
    if (byte & 1)
        return READ_REFUSED;
    return ask("address", byte >> 1, twi_period()) ? ADDRESS_TAKEN : ADDRESS_REFUSED;
}

static avr_cycle_count_t end_step(avr_t *unused, avr_cycle_count_t when, void *nothing) {
    twi_status = status_after_step();
    avr->data[TWSR] = twi_status | (avr->data[TWSR] & PRESCALER);
    avr->data[TWCR] |= TWINT;
    return 0;
}

static void write_twi_control(avr_t *unused, avr_io_addr_t address, uint8_t bits, void *nothing) {
    // The firmware does not wait for a stop, so the next start may have to.
    static avr_cycle_count_t free_at;
    avr->data[TWCR] = bits & ~(TWINT | TWSTO);
    if (!(bits & TWINT) || !(bits & TWEN))
        return;
    if (free_at < avr->cycle)
        free_at = avr->cycle;
    free_at += twi_period() * (bits & (TWSTA | TWSTO) ? 1 : 9);
    if (bits & TWSTO)
        twi_status = IDLE;
    else
        avr_cycle_timer_register(avr, free_at - avr->cycle, end_step, NULL);
}

static void replace_twi(void) {
    for (int address = TWBR; address <= TWCR; address++) {
        avr->io[AVR_DATA_TO_IO(address)].r.c = NULL;
        avr->io[AVR_DATA_TO_IO(address)].w.c = NULL;
    }
    avr->io[AVR_DATA_TO_IO(TWCR)].w.c = write_twi_control;
}
